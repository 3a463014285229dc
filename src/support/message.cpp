#include "support/message.h"

#include "support/catalogue.h"

namespace whilec {

Text Text::verbatim(std::string characters) {
  Text text;
  text.characters_ = std::move(characters);
  return text;
}

std::string Text::in(Locale locale) const {
  if (wording_.english.empty()) return characters_;
  const std::string_view sentence = catalogueOf(locale).translate(wording_);
  std::string filled;
  for (size_t position = 0; position < sentence.size();) {
    const std::string_view rest = sentence.substr(position);
    const bool isBrace = rest.starts_with("{{") || rest.starts_with("}}");
    if (rest[0] == '{' && !isBrace) {
      const std::string_view placeholder = nextPlaceholder(sentence, position);
      filled += arguments_[placeholdersBefore(wording_.english, placeholder)].in(locale);
    } else {
      filled += rest[0];
      position += isBrace ? 2 : 1;
    }
  }
  return filled;
}

}  // namespace whilec
