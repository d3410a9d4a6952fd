#include "core/project/unused_inputs.h"

#include "core/files/bundled.h"

#include <algorithm>

namespace plumb {
namespace {

/// Moves the item of this name to the other list, in place of any namesake. Returns whether there was one.
template <class Item>
bool moveNamed(std::vector<Item>& from, std::vector<Item>& to, const std::string& name) {
    const auto found = std::ranges::find(from, name, &Item::name);
    if (found == from.end())
        return false;
    std::erase_if(to, [&](const Item& item) { return item.name == name; });
    to.push_back(std::move(*found));
    from.erase(found);
    return true;
}

} // namespace

void setPackUsed(RunRequest& request, UnusedInputs& unused, const Pack& pack, bool used) {
    if (const auto leaving = std::ranges::find(request.packs, pack.id, &Pack::id);
        leaving != request.packs.end()) {
        if (bundledText("criteria/" + pack.id + ".toml") != leaving->text) {
            std::erase_if(unused.packs, [&](const Pack& kept) { return kept.id == pack.id; });
            unused.packs.push_back(*leaving);
        }
        request.packs.erase(leaving);
    }
    if (used) {
        std::erase(unused.packs, pack);
        request.packs.push_back(pack);
    }
}

void excludeFromReserves(RunRequest& request, UnusedInputs& unused, const std::string& name) {
    std::erase_if(request.contracts, [&](const Contract& contract) {
        return contract.name == name && contract == presetContract(contract.base);
    });
    moveNamed(request.contracts, unused.contracts, name);
    moveNamed(request.blocks, unused.blocks, name);
}

void includeInReserves(RunRequest& request, UnusedInputs& unused, const std::string& name) {
    if (!moveNamed(unused.blocks, request.blocks, name) &&
        !moveNamed(unused.contracts, request.contracts, name))
        request.contracts.push_back(presetContract(name));
    const std::vector<std::string> presets = presetContractNames();
    std::ranges::stable_sort(request.contracts, {}, [&](const Contract& contract) {
        return std::ranges::find(presets, contract.name);
    });
}

} // namespace plumb
