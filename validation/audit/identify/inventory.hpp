// The audit of every spline that a program computes, when no method is declared.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "validation/audit/identify/identify.hpp"
#include "validation/audit/judging/audit.hpp"
#include "validation/audit/properties/properties.hpp"

namespace splineref::validation::audit {

// It has an audit, a profile or both.
struct InventoryItem {
  Identity identity;
  std::optional<Audit> audit{};
  std::optional<PropertyAudit> profile{};
};

struct Inventory {
  Scope scope;
  std::vector<InventoryItem> items{};
  std::vector<Note> notes{};
  std::optional<Outcome> trouble{};  // if there is no item: why
};

using InventoryProgress =
    std::function<void(std::size_t done, std::size_t all, const std::string& next)>;

Inventory take_inventory(const Responder& responder, const Scope& scope,
                         const InventoryProgress& progress = {});

}  // namespace splineref::validation::audit
