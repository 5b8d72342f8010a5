// The text of certificates; docs/certificates.md describes it. A file is one block per instance.
#pragma once

#include "io/text/text_source.hpp"
#include "model/certificate.hpp"

namespace cliquify {

std::string certificate_text(const std::string& instance, const Certificate& certificate);

struct NamedCertificate {
  std::string instance;
  Certificate certificate;
};

/// The next block; empty at the end. What it returns is well formed, and may still prove nothing.
std::optional<NamedCertificate> read_certificate(TextSource& source);

}  // namespace cliquify
