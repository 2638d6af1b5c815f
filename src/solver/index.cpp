#include "solver/index.hpp"

namespace nonsep::detail {

Index::Index(Question question)
    : question_(std::move(question)), parts_(EdgeList::of(question_.graph())) {
  for (std::size_t place = 0; place < engines_.size(); ++place) {
    engines_[place] = engine_table[place].make(parts_);
    engines_[place]->prepare(question_);
  }
}

}  // namespace nonsep::detail
