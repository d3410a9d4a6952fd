# Builds the library PART from the folder SOURCE, where its own build has no static form for MinGW, or would take
# many minutes over code that Plumbline never calls.
cmake_minimum_required(VERSION 3.25)
project(Parts LANGUAGES C CXX)
set(CMAKE_CXX_STANDARD 17)
include_directories(SYSTEM ${CMAKE_INSTALL_PREFIX}/include)

# A library of the source files under `folder` whose names match these patterns.
function(add_library_of target folder)
  add_library(${target} STATIC)
  file(GLOB_RECURSE all ${SOURCE}/${folder}/*.c ${SOURCE}/${folder}/*.cpp)
  foreach(pattern IN LISTS ARGN)
    set(sources ${all})
    list(FILTER sources INCLUDE REGEX "/${pattern}\\.c(pp)?$")
    target_sources(${target} PRIVATE ${sources})
  endforeach()
  install(TARGETS ${target} EXPORT targets)
endfunction()

if(PART STREQUAL sqlite3)
  execute_process(COMMAND sh -c "./configure && make sqlite3.c" WORKING_DIRECTORY ${SOURCE} COMMAND_ERROR_IS_FATAL ANY)
  add_library(sqlite3 STATIC ${SOURCE}/sqlite3.c)
  target_compile_options(sqlite3 PRIVATE -O2 -DSQLITE_ENABLE_COLUMN_METADATA)
  install(TARGETS sqlite3)
  install(FILES ${SOURCE}/sqlite3.h TYPE INCLUDE)

elseif(PART STREQUAL libxlsxwriter)
  add_library_of(xlsxwriter third_party ioapi iowin32 zip md5 tmpfileplus)
  # Under MinGW it opens files by names in the system's code page, and otherwise cuts them off at 260 characters.
  execute_process(COMMAND sed -i -e "/#undef _WIN32/d" -e s/_MAX_PATH/32767/ ${SOURCE}/src/packager.c
    COMMAND_ERROR_IS_FATAL ANY)
  file(GLOB sources ${SOURCE}/src/*.c)
  target_sources(xlsxwriter PRIVATE ${sources})
  target_include_directories(xlsxwriter PRIVATE ${SOURCE}/include)
  target_compile_definitions(xlsxwriter PRIVATE NOCRYPT NOUNCRYPT)
  install(DIRECTORY ${SOURCE}/include/ TYPE INCLUDE)
  set(PREFIX ${CMAKE_INSTALL_PREFIX})
  set(VERSION 1.1.4)
  configure_file(${SOURCE}/dev/release/pkg-config.txt xlsxwriter.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/xlsxwriter.pc DESTINATION lib/pkgconfig)

elseif(PART STREQUAL qcustomplot)
  find_package(Qt6 REQUIRED COMPONENTS Widgets PrintSupport)
  add_library_of(QCustomPlotQt6 . qcustomplot)
  set_target_properties(QCustomPlotQt6 PROPERTIES AUTOMOC ON)
  target_compile_options(QCustomPlotQt6 PRIVATE -O2)
  target_link_libraries(QCustomPlotQt6 PUBLIC Qt6::Widgets Qt6::PrintSupport)
  target_include_directories(QCustomPlotQt6 INTERFACE $<INSTALL_INTERFACE:include>)
  install(FILES ${SOURCE}/qcustomplot.h TYPE INCLUDE)
  install(EXPORT targets FILE QCustomPlotQt6Config.cmake NAMESPACE QCustomPlotQt6:: DESTINATION lib/cmake/QCustomPlotQt6)

elseif(PART STREQUAL quantlib)
  # What the tests' two oracles, Heston's option and Cox, Ingersoll and Ross's bond, draw in.
  add_library_of(QuantLib ql
    actual365fixed "analytic(dividend)?europeanengine" analytichestonengine bicgstab blackcalculator blackscholesprocess
    blackvariancecurve "(black|local)?voltermstructure" calendar cashflow chisquaredistribution concentrating1dmesher
    constraint coupon "coxingersollross(process)?" dataformatters date discreteintegrals discretizedasset dividend
    "((modified)?craigsneyd|cranknicolson|douglas|(ex|im)pliciteuler|hundsdorfer|methodoflines)scheme" errorfunction errors
    escroweddividendadjustment eulerdiscretization event exercise exponentialintegrals fdblackscholesvanillaengine
    "fdm(1dim|backward|blackscholes)solver" "fdm(americanstep|bermudanstep|snapshot)condition" fdmblackscholesmesher
    fdmblackscholesop fdmdividendhandler "fdm(escrowedlog)?innervaluecalculator" fdmlinearoplayout fdmquantohelper
    "fdm(mesher|stepcondition)composite" "(first|second)derivativeop" flatforward frequency gammadistribution
    gaussianorthogonalpolynomial gaussianquadratures "(gausslobatto|kronrod|segment)?integral" gmres hestonmodel
    hestonprocess impliedvolatility index indexmanager "interestrate(index)?" localvolsurface matrix model modifiedbessel
    normaldistribution observable oneassetoption onefactormodel payoffs period projection settings stochasticprocess
    "(yield)?termstructure" timegrid tqreigendecomposition tridiagonaloperator trinomialtree triplebandlinearop
    "(dividend)?vanillaoption" weekday zeroyieldstructure)
  set_target_properties(QuantLib PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 60)
  file(WRITE ${SOURCE}/ql/config.hpp "#include <ql/config.mingw.hpp>\n")
  target_include_directories(QuantLib PRIVATE ${SOURCE})
  target_compile_options(QuantLib PRIVATE -O1 -Wa,-mbig-obj)
  install(DIRECTORY ${SOURCE}/ql TYPE INCLUDE FILES_MATCHING PATTERN *.hpp)
endif()
