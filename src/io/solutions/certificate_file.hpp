// Files of certificates: one block per instance. docs/certificates.md describes the text.
#pragma once

#include <map>

#include "check/judge.hpp"
#include "io/text/text_source.hpp"

namespace cliquify {

ProofLines proof_lines(TextSource& source);

/// Hands out the blocks by instance. While they come in the order asked for, none is held in memory.
class CertificateFile {
 public:
  explicit CertificateFile(std::unique_ptr<TextSource> source);

  /// That of the first block; empty if there is none.
  [[nodiscard]] const std::optional<Problem>& first_problem() const { return first_problem_; }

  /// Judges with the block of the instance's name or, if there is none, the one at its position. Empty if
  /// that is missing too. After a verdict with a fault, no other block can be read.
  std::optional<Verdict> judge_with_block(const InstanceData& instance, std::size_t position,
                                          const MarkedClusters& solution, const Problem& problem,
                                          const Deadline& deadline);

 private:
  struct Passed {  // A block that came before its instance.
    CertificateHead head;
    std::size_t lines_before;
    std::string text;
  };

  void pass_block();
  void next_block();

  std::unique_ptr<TextSource> source_;
  ProofLines lines_;
  std::optional<CertificateHead> head_;  // Of the block that the file is at.
  bool head_is_stale_ = false;
  std::size_t position_ = 0;
  std::optional<Problem> first_problem_;
  std::map<std::size_t, Passed> passed_;  // By position.
  std::multimap<std::string, std::size_t> passed_names_;
  std::size_t passed_bytes_ = 0;
};

}  // namespace cliquify
