// A method that raises the lower bound in steps, so that others can take turns with it.
#pragma once

namespace cliquify {

class Bounder {
 public:
  Bounder() = default;
  Bounder(const Bounder&) = delete;
  Bounder& operator=(const Bounder&) = delete;
  virtual ~Bounder() = default;

  /// Returns its work. Throws Stopped when it gives up; and is not called once the limits are met.
  virtual double step() = 0;
  /// Whether a better clustering is now more likely than a proof.
  [[nodiscard]] virtual bool hopeless() const = 0;
  /// After the last step: writes the proof of the bound, if one is wanted.
  virtual void finish() = 0;
};

}  // namespace cliquify
