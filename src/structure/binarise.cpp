#include "structure/binarise.hpp"

#include <algorithm>

namespace cliquify {
namespace {

using Kind = Cotree::Kind;

class Binariser {
 public:
  Binariser(const Cotree& tree, Twins twins, const PrimeExpression& prime)
      : tree_(tree), twins_(twins), prime_(prime) {}

  Expression run() {
    result_.reserve(tree_.vertex_count());
    bagged_.reserve(tree_.vertex_count());
    tasks_.push_back({Step::kExpand, tree_.root(), 0});
    while (!tasks_.empty()) {
      const Task task = tasks_.back();
      tasks_.pop_back();
      switch (task.step) {
        case Step::kExpand:
          expand(task.first);
          break;
        case Step::kBag:
          push_bag(bags_[task.first]);
          break;
        case Step::kCombine:
          result_.combine(task.first != 0);
          break;
        case Step::kProduct:
          result_.combine_like(quotients_[task.first], task.second);
          break;
      }
    }
    return std::move(result_);
  }

 private:
  enum class Step { kExpand, kBag, kCombine, kProduct };
  struct Task {
    Step step;
    Index first;
    Index second;  // Of a child: its size.
  };
  struct Bag {
    Index first;  // In bagged_.
    Index size;
    Index unit;
    bool joined;
  };

  void push_bag(const Bag& bag) { result_.push_leaf({&bagged_[bag.first], bag.size}, bag.unit, bag.joined); }

  // The size of the unit that a child is, or 0 if it is none.
  [[nodiscard]] Index unit_of(Index child) const {
    const Cotree::Node& node = tree_[child];
    const bool clique = node.kind == Kind::kJoin && node.value == node.size;
    return twins_ != Twins::kApart && (node.size == 1 || (clique && twins_ == Twins::kTogether)) ? node.size
                                                                                                 : 0;
  }

  void expand(Index u) {
    if (tree_.is_leaf(u)) return result_.push_leaf({&tree_[u].value, 1});
    children_.clear();
    tree_.for_each_child(u, [&](Index child) { children_.push_back(child); });
    std::reverse(children_.begin(), children_.end());
    if (tree_[u].kind == Kind::kPrime) return expand_prime();

    const bool join = tree_[u].kind == Kind::kJoin;
    std::sort(children_.begin(), children_.end(),
              [&](Index a, Index b) { return std::pair(unit_of(a), a) < std::pair(unit_of(b), b); });
    parts_.clear();
    for (std::size_t i = 0; i < children_.size();) {
      const Index unit = unit_of(children_[i]);
      if (unit == 0) {
        parts_.push_back({Step::kExpand, children_[i], tree_[children_[i]].size});
        ++i;
        continue;
      }
      const Index first = size32(bagged_);
      for (; i < children_.size() && unit_of(children_[i]) == unit; ++i) {
        for (Index k = 0; k < unit; ++k) bagged_.push_back(tree_[tree_[children_[i]].first + k].value);
      }
      const Index size = size32(bagged_) - first;
      const bool one_unit = join && twins_ == Twins::kTogether;
      parts_.push_back({Step::kBag, size32(bags_), size});
      bags_.push_back({first, size, one_unit ? size : unit, join && !one_unit});
    }
    schedule_balanced(join);
  }

  // Largest first, and two subtrees combine once the newer is as large as the older: close to a Huffman tree.
  void schedule_balanced(bool join) {
    const auto larger = [](const Task& a, const Task& b) { return a.second > b.second; };
    // Most nodes have two children, and a stable sort would allocate for them.
    if (parts_.size() == 2 && larger(parts_[1], parts_[0])) std::swap(parts_[0], parts_[1]);
    if (parts_.size() > 2) std::stable_sort(parts_.begin(), parts_.end(), larger);
    const auto begin = static_cast<std::ptrdiff_t>(tasks_.size());
    sizes_.clear();
    for (const Task& part : parts_) {
      tasks_.push_back(part);
      Index size = part.second;
      for (; !sizes_.empty() && (sizes_.back() <= size || &part == &parts_.back()); sizes_.pop_back()) {
        size += sizes_.back();
        tasks_.push_back({Step::kCombine, join ? 1U : 0U, 0});
      }
      sizes_.push_back(size);
    }
    std::reverse(tasks_.begin() + begin, tasks_.end());
  }

  void expand_prime() {
    const Expression& quotient = quotients_.emplace_back(prime_(children_));
    for (Index u = quotient.node_count(); u-- > 0;) {
      tasks_.push_back(quotient.is_leaf(u) ? Task{Step::kExpand, children_[quotient.vertices(u)[0]], 0}
                                           : Task{Step::kProduct, size32(quotients_) - 1, u});
    }
  }

  const Cotree& tree_;
  Twins twins_;
  const PrimeExpression& prime_;
  Expression result_;
  std::vector<Task> tasks_;
  std::vector<Bag> bags_;
  std::vector<Vertex> bagged_;
  std::vector<Expression> quotients_;
  std::vector<Index> children_;
  std::vector<Task> parts_;
  std::vector<Index> sizes_;
};

}  // namespace

Expression binarise(const Cotree& tree, Twins twins, const PrimeExpression& prime) {
  return Binariser(tree, twins, prime).run();
}

}  // namespace cliquify
