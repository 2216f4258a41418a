// Words as strings of code points.
#pragma once
#include <string>
#include <utility>

namespace oovtranslit::letters {

using Word = std::u32string;
using WordPair = std::pair<Word, Word>;  // source, target

}  // namespace oovtranslit::letters
