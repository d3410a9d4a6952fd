; Installs for one user, who needs no rights beyond their own folders. installer/windows gives VERSION and FOLDER.
Target amd64-unicode
RequestExecutionLevel user
ManifestDPIAware true
AllowSkipFiles off
SetCompressor /SOLID lzma

!include FileFunc.nsh
!include LogicLib.nsh
!include MUI2.nsh

!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Plumbline"
!define QT_DIALOG "Software\QtProject\OrganizationDefaults\FileDialog"
!define KIND "Plumbline.Project"

Name "Plumbline"
BrandingText "Plumbline ${VERSION}"
OutFile "${FOLDER}-setup.exe"
InstallDir "$LOCALAPPDATA\Programs\Plumbline"
InstallDirRegKey HKCU "${ENTRY}" InstallLocation

VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName "Plumbline"
VIAddVersionKey FileDescription "Plumbline's installer"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright "Free software under the GNU General Public License, version 3 or later"

!define MUI_ICON "app/plumbline.ico"
!define MUI_UNICON "app/plumbline.ico"
!define MUI_FINISHPAGE_RUN "$INSTDIR\plumbline.exe"
!define MUI_DIRECTORYPAGE_TEXT_TOP "Plumbline is installed for you alone, and needs no administrator. It is free \
  software under the GNU General Public License, and comes with no warranty."
!define MUI_UNCONFIRMPAGE_TEXT_TOP "This removes Plumbline and its settings. Your projects, memos and exports stay, \
  and so does any recovery copy of unsaved work."
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; A program that is running cannot be opened for writing, nor replaced, nor removed.
!macro WaitUntilClosed PROGRAM
  ${DoWhile} ${FileExists} "${PROGRAM}"
    ClearErrors
    FileOpen $0 "${PROGRAM}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL "${PROGRAM} is running, or cannot be changed. \
      If it is running, save your work and close it." /SD IDCANCEL IDRETRY`
      Abort "Plumbline was left as it is."
    ${EndIf}
  ${Loop}
!macroend

!macro TellExplorer
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Section
  CreateDirectory $INSTDIR
  ClearErrors
  GetTempFileName $0 $INSTDIR
  ${If} ${Errors}
    MessageBox MB_ICONSTOP "$INSTDIR cannot be written, so nothing was changed. Choose a folder of your own." /SD IDOK
    Abort
  ${EndIf}
  Delete $0

  ; Every Qt program keeps its last folder under one key, which is ours to remove only if we were the first.
  ReadRegDWORD $2 HKCU "${ENTRY}" OwnsQtDialogKey
  ClearErrors
  EnumRegValue $0 HKCU "${QT_DIALOG}" 0
  ${If} ${Errors}
    StrCpy $2 1
  ${EndIf}

  ; An earlier version removes its own files, wherever it is, and leaves the settings.
  ReadRegStr $1 HKCU "${ENTRY}" InstallLocation
  ${If} $1 != ""
  ${AndIf} ${FileExists} "$1\uninstall.exe"
    !insertmacro WaitUntilClosed "$1\plumbline.exe"
    !insertmacro WaitUntilClosed "$1\plumbline-cli.exe"
    ExecWait '"$1\uninstall.exe" /S /UPGRADE _?=$1'
    Delete "$1\uninstall.exe"
    RMDir $1
  ${EndIf}

  SetOutPath $INSTDIR
  File /r "${FOLDER}/*"
  WriteUninstaller "$INSTDIR\uninstall.exe"
  ; The shortcut starts where the user's files are, so that none is saved among the program's.
  SetOutPath $DOCUMENTS
  CreateShortcut "$SMPROGRAMS\Plumbline.lnk" "$INSTDIR\plumbline.exe"

  WriteRegStr HKCU "Software\Classes\.plumb" "" "${KIND}"
  WriteRegStr HKCU "Software\Classes\${KIND}" "" "Plumbline project"
  WriteRegStr HKCU "Software\Classes\${KIND}\DefaultIcon" "" "$INSTDIR\plumbline.exe,0"
  WriteRegStr HKCU "Software\Classes\${KIND}\shell\open\command" "" '"$INSTDIR\plumbline.exe" "%1"'
  !insertmacro TellExplorer

  WriteRegStr HKCU "${ENTRY}" DisplayName "Plumbline"
  WriteRegStr HKCU "${ENTRY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${ENTRY}" DisplayIcon "$INSTDIR\plumbline.exe,0"
  WriteRegStr HKCU "${ENTRY}" Publisher "The Plumbline authors"
  WriteRegStr HKCU "${ENTRY}" InstallLocation $INSTDIR
  WriteRegStr HKCU "${ENTRY}" UninstallString '"$INSTDIR\uninstall.exe"'
  WriteRegStr HKCU "${ENTRY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
  WriteRegDWORD HKCU "${ENTRY}" NoModify 1
  WriteRegDWORD HKCU "${ENTRY}" NoRepair 1
  WriteRegDWORD HKCU "${ENTRY}" OwnsQtDialogKey $2
SectionEnd

Section Uninstall
  !insertmacro WaitUntilClosed "$INSTDIR\plumbline.exe"
  !insertmacro WaitUntilClosed "$INSTDIR\plumbline-cli.exe"
  !include removals.nsh
  Delete "$INSTDIR\uninstall.exe"
  RMDir $INSTDIR
  RMDir "$LOCALAPPDATA\Programs"
  Delete "$SMPROGRAMS\Plumbline.lnk"

  ; The user may since have given the ending to another program.
  ReadRegStr $0 HKCU "Software\Classes\.plumb" ""
  ${If} $0 == "${KIND}"
    DeleteRegKey HKCU "Software\Classes\.plumb"
  ${EndIf}
  DeleteRegKey HKCU "Software\Classes\${KIND}"
  ReadRegDWORD $0 HKCU "${ENTRY}" OwnsQtDialogKey
  ${If} $0 == 1
    DeleteRegKey HKCU "${QT_DIALOG}"
    DeleteRegKey /ifempty HKCU "Software\QtProject\OrganizationDefaults"
    DeleteRegKey /ifempty HKCU "Software\QtProject"
  ${EndIf}
  DeleteRegKey HKCU "${ENTRY}"
  !insertmacro TellExplorer

  ${GetParameters} $0
  ClearErrors
  ${GetOptions} $0 /UPGRADE $1
  ${If} ${Errors}
    Delete "$LOCALAPPDATA\Plumbline\Plumbline.ini"
    RMDir "$LOCALAPPDATA\Plumbline\recovery"
    RMDir "$LOCALAPPDATA\Plumbline"
  ${EndIf}
SectionEnd
