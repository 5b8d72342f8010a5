// The text of a certificate's block; docs/certificates.md describes it.
#pragma once

#include "model/certificate.hpp"
#include "model/instance.hpp"

namespace cliquify {

std::string certificate_text(const InstanceData& instance, const Certificate& certificate);

}  // namespace cliquify
