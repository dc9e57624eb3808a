#include "validation/audit/identify/inventory.hpp"

namespace splineref::validation::audit {

Inventory take_inventory(const Responder& responder, const Scope& scope,
                         const InventoryProgress& progress) {
  Identification found = identify(responder, scope);
  Inventory inventory{.scope = scope, .notes = found.notes, .trouble = found.trouble};
  for (const Identity& identity : found.identities) {
    if (progress) {
      progress(inventory.items.size(), found.identities.size(), name_of(identity.asked));
    }
    InventoryItem& item = inventory.items.emplace_back(InventoryItem{identity});
    if (identity.declared) {
      item.audit = run_audit(
          *identity.declared, audit_cases(*identity.declared, identity.depth),
          [&](const Request& request) { return responder(reworded(request, identity.asked)); });
    }
    if (identity.profiled) {
      item.profile = profile_of(identity.asked, responder);
    }
  }
  return inventory;
}

}  // namespace splineref::validation::audit
