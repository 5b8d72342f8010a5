// Checks a certificate in exact integers, with no LP and no solver code.
#pragma once

#include "model/certificate.hpp"
#include "model/clustering.hpp"
#include "model/instance.hpp"

namespace cliquify {

/// Why the certificate does not prove that every clustering of the instance that certificate.problem allows
/// costs at least as much as these edits; empty if it does prove that.
std::string certificate_fault(const InstanceData& instance, const Certificate& certificate,
                              const Edits& edits, const Deadline& deadline);

}  // namespace cliquify
