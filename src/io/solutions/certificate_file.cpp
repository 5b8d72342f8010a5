#include "io/solutions/certificate_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace cliquify {
namespace {

constexpr Cost kVersion = 2;  // Written only where version 1 will not do.
constexpr Index kMaxClasses = 64;

void write_expression(const Expression& tree, std::string& text) {
  auto out = std::back_inserter(text);
  for (Index u = 0; u < tree.node_count(); ++u) {
    const Expression::Node& node = tree[u];
    if (tree.is_leaf(u)) {
      fmt::format_to(out, "bag {} {} {}\n", node.unit, node.joined ? 1 : 0, fmt::join(tree.vertices(u), " "));
      continue;
    }
    text += "product";
    for (const Index child : {node.left, u - 1}) {
      for (const auto& c : tree.classes(child)) fmt::format_to(out, " {}", c.becomes);
    }
    for (const auto& [a, b] : tree.joins(u)) fmt::format_to(out, " {} {}", a, b);
    text += '\n';
  }
}

class CertificateReader {
 public:
  explicit CertificateReader(TextSource& source) : source_(source) {}

  std::optional<NamedCertificate> read() {
    if (!next_line()) return std::nullopt;
    if (keyword_ != "cliquify-certificate") source_.fail("expected 'cliquify-certificate 1'");
    const Cost version = number(1, kMaxCost);
    if (version > kVersion) source_.fail("this version of the certificate format needs a newer cliquify");
    NamedCertificate named;
    expect("instance");
    named.instance = unescape(trim(std::exchange(line_, {})));
    expect("problem");
    Problem& problem = named.certificate.problem;
    problem.insert_cost = number(1, kMaxCost);
    problem.delete_cost = number(1, kMaxCost);
    problem.deletion_only = number(0, 1) == 1;
    for (auto* count : {&problem.clusters, &problem.max_clusters}) {
      if (const Cost value = number(0, kMaxCost); value > 0) *count = value;
    }
    if (problem.clusters && problem.max_clusters) source_.fail("only one number of clusters may be given");
    named.certificate.uses_cluster_count = number(0, 1) == 1;
    advance();
    if (version >= 2 && keyword_ == "costs") {
      named.certificate.costs = std::pair{number(1, kMaxCost), number(1, kMaxCost)};
      advance();
    }
    while (keyword_ == "part") named.certificate.parts.push_back(read_part());
    if (keyword_ != "end") source_.fail("expected 'part' or 'end' but found " + excerpt(keyword_));
    return named;
  }

 private:
  bool next_line() {
    if (more()) source_.fail("unexpected " + excerpt(trim(line_)));
    while (source_.next_line(line_)) {
      keyword_ = take_word(line_);
      if (!keyword_.empty()) return true;
    }
    return false;
  }
  void advance() {
    if (!next_line()) source_.fail("the certificate is cut off");
  }
  void expect(const std::string& keyword) {
    advance();
    if (keyword_ != keyword) source_.fail("expected '" + keyword + "' but found " + excerpt(keyword_));
  }
  [[nodiscard]] bool more() const { return !trim(line_).empty(); }

  Cost number(Cost least, Cost most) {
    const std::string_view word = take_word(line_);
    Cost value = 0;
    const auto [end, error] = std::from_chars(word.begin(), word.end(), value);
    if (error != std::errc() || end != word.end() || value < least || value > most) {
      source_.fail(fmt::format("expected a number from {} to {} but found {}", least, most, excerpt(word)));
    }
    return value;
  }
  Index index(Index count) { return static_cast<Index>(number(0, Cost{count} - 1)); }

  Proof read_part() {
    Proof proof;
    proof.scale = number(1, kMaxProofScale);
    for (advance(); keyword_ == "bag" || keyword_ == "product"; advance()) {
      keyword_ == "bag" ? read_bag(proof.expression) : read_product(proof.expression);
    }
    if (proof.expression.stack().size() != 1) source_.fail("the bags and products above are not one tree");
    for (; keyword_ == "size" || keyword_ == "arc" || keyword_ == "prices"; advance()) {
      ProofStep& step = proof.steps.emplace_back();
      step.branches = keyword_ != "prices";
      if (step.branches) {
        const bool arc = keyword_ == "arc";
        step.feature = {arc ? Feature::Kind::kArc : Feature::Kind::kSize, index(kNone), index(kNone),
                        arc ? index(kNone) : 0};
        step.count = index(kMaxVertices);
        continue;
      }
      while (more()) step.prices.push_back(number(-kMaxProofNumber, kMaxProofNumber));
      for (expect("multipliers"); more();) step.multipliers.push_back(number(0, kMaxProofNumber));
    }
    return proof;
  }

  void read_bag(Expression& tree) {
    const auto unit = static_cast<Index>(number(1, kMaxVertices));
    const bool joined = number(0, 1) == 1;
    std::vector<Vertex> vertices;
    while (more()) vertices.push_back(index(kMaxVertices));
    if (vertices.empty() || vertices.size() % unit != 0)
      source_.fail("a bag must hold a whole number of units");
    if (tree.vertex_count() + vertices.size() > kMaxVertices) source_.fail("there are too many vertices");
    tree.push_leaf(vertices, unit, joined);
  }

  void read_product(Expression& tree) {
    if (tree.stack().size() < 2) source_.fail("a product needs two trees above it");
    std::vector<Index> left_to(tree[tree.stack()[tree.stack().size() - 2]].classes);
    std::vector<Index> right_to(tree[tree.root()].classes);
    std::uint64_t used = 0;
    for (auto* side : {&left_to, &right_to}) {
      for (Index& to : *side) used |= std::uint64_t{1} << (to = index(kMaxClasses));
    }
    if ((used & (used + 1)) != 0) source_.fail("a product's classes must be numbered with no gap");
    std::vector<Expression::Pair> joins;
    while (more()) {
      const Index a = index(size32(left_to));
      joins.emplace_back(a, index(size32(right_to)));
    }
    std::sort(joins.begin(), joins.end());
    if (std::adjacent_find(joins.begin(), joins.end()) != joins.end())
      source_.fail("a product joins two classes twice");
    tree.combine(joins, left_to, right_to);
  }

  TextSource& source_;
  std::string keyword_;
  std::string_view line_;  // What follows the keyword, and is not yet read.
};

}  // namespace

std::string certificate_text(const std::string& instance, const Certificate& certificate) {
  const Problem& problem = certificate.problem;
  const auto count = [](const std::optional<std::size_t>& value) {
    return std::min<std::size_t>(value.value_or(0), kMaxCost);
  };
  std::string text = fmt::format("cliquify-certificate {}\ninstance {}\nproblem {} {} {:d} {} {} {:d}\n",
                                 certificate.costs ? kVersion : 1, escape(instance), problem.insert_cost,
                                 problem.delete_cost, problem.deletion_only, count(problem.clusters),
                                 count(problem.max_clusters), certificate.uses_cluster_count);
  if (certificate.costs)
    text += fmt::format("costs {} {}\n", certificate.costs->first, certificate.costs->second);
  auto out = std::back_inserter(text);
  for (const Proof& proof : certificate.parts) {
    fmt::format_to(out, "part {}\n", proof.scale);
    write_expression(proof.expression, text);
    for (const ProofStep& step : proof.steps) {
      const Feature& f = step.feature;
      if (!step.branches) {
        fmt::format_to(out, "prices {}\nmultipliers{}{}\n", fmt::join(step.prices, " "),
                       step.multipliers.empty() ? "" : " ", fmt::join(step.multipliers, " "));
      } else if (f.kind == Feature::Kind::kSize) {
        fmt::format_to(out, "size {} {} {}\n", f.node, f.first, step.count);
      } else {
        fmt::format_to(out, "arc {} {} {} {}\n", f.node, f.first, f.second, step.count);
      }
    }
  }
  return text + "end\n";
}

std::optional<NamedCertificate> read_certificate(TextSource& source) {
  return CertificateReader(source).read();
}

}  // namespace cliquify
