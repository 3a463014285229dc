// Diagnostics, decoding and files.
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>

#include "catch.h"
#include "support/catalogue.h"
#include "support/decode.h"
#include "support/diagnostics.h"
#include "support/files.h"
#include "support/unicode.h"

using namespace whilec;
using namespace std::string_literals;

namespace {

class Folder {
 public:
  Folder() { REQUIRE(mkdtemp(path_.data()) != nullptr); }
  ~Folder() { std::filesystem::remove_all(path_); }
  std::string operator/(const std::string& name) const { return path_ + '/' + name; }
  auto size() const { return std::distance(std::filesystem::directory_iterator(path_), {}); }

 private:
  std::string path_ = std::filesystem::temp_directory_path() / "whilec-XXXXXX";
};

}  // namespace

TEST_CASE("every saved form decodes to the same text") {
  const std::pair<std::string, std::string> forms[] = {
      {"ő\nb\n", ""},
      {"\xEF\xBB\xBFő\r\nb\r\n", ""},
      {"ő\rb\r", ""},
      {"\xFF\xFE\x51\x01\r\0\n\0b\0\n\0"s, ""},
      {"\xFE\xFF\x01\x51\0\n\0b\0\n"s, "windows-1250"},
      {"\xF5\r\nb\n", "windows-1250"},
  };
  for (const auto& [bytes, encoding] : forms) CHECK(decodeSource("a", bytes, encoding).text() == "ő\nb\n");
}

TEST_CASE("what cannot be decoded stays as invalid UTF-8") {
  CHECK(decodeSource("a", "\xFF\xFEx\0\0\xD8y\0z"s).text() == "x\xFFy\xFF");
  CHECK(decodeSource("a", "x\x81y", "windows-1250").text() == "x\xFFy");
  CHECK_THROWS_AS(decodeSource("a", "x", "no-such-page"), FileError);
  CHECK_THROWS_AS(decodeSource("a", "\177ELF"), FileError);
}

TEST_CASE("overlong forms, surrogates and cut sequences are not UTF-8") {
  for (const char* bytes :
       {"\xC0\x80", "\xE0\x9F\xBF", "\xED\xA0\x80", "\xF4\x90\x80\x80", "\xE2\x82", "\x80"}) {
    CHECK(findInvalidUtf8("é"s + bytes) == 2);
  }
  CHECK(findInvalidUtf8("a€\xF4\x8F\xBF\xBF") == std::string::npos);
}

TEST_CASE("a diagnostic counts characters, escapes control bytes and shows its mend") {
  const Source source("a.while", "first\n\té\x1b = 1\n");
  Diagnostics diagnostics;
  diagnostics.error({11, 1}, Text::verbatim("wrong"))
      .mend({11, 1}, ":=", Text::verbatim("try this"))
      .note({}, Text::verbatim("why"));
  CHECK(renderText(source, diagnostics, false) ==
        "a.while:2:5: error: wrong\n"
        "    2 |     é\\x1b = 1\n"
        "      |           ^\n"
        "a.while:2:5: note: try this\n"
        "    2 |     é\\x1b := 1\n"
        "      |           ^~\n"
        "a.while:2:5: note: why\n");
  CHECK(renderText(source, diagnostics, true).find("\x1b[1;31merror:") != std::string::npos);
}

TEST_CASE("a long line is cut around the place") {
  const Source source("a", std::string(5000, 'x') + '?' + std::string(5000, 'y'));
  Diagnostics diagnostics;
  diagnostics.error({5000, 1}, Text::verbatim("wrong"));
  CHECK(renderText(source, diagnostics, false) == "a:1:5001: error: wrong\n    1 | ..." +
                                                      std::string(60, 'x') + '?' + std::string(60, 'y') +
                                                      "...\n      | " + std::string(63, ' ') + "^\n");
}

TEST_CASE("JSON keeps users' text as text") {
  const Source source("\"\xFF", "ab");
  Diagnostics diagnostics;
  diagnostics.warning({1, 1}, Text::verbatim("a\\b"));
  CHECK(
      renderJson(source, diagnostics) ==
      R"({"file":"\"�","line":1,"column":2,"endLine":1,"endColumn":3,"severity":"warning","name":"","message":"a\\b","notes":[]})"
      "\n");
}

TEST_CASE("the first twenty errors of the source are kept, in whatever order they are found") {
  Diagnostics diagnostics;
  for (uint32_t offset = 50; offset > 0; --offset) diagnostics.error({offset, 1}, Text::verbatim("wrong"));
  const auto kept = diagnostics.sorted();
  REQUIRE(kept.size() == 20);
  CHECK(kept.front().span.offset == 1);
  CHECK(kept.back().span.offset == 20);
  CHECK(diagnostics.fullAt(21));
  CHECK_FALSE(diagnostics.fullAt(19));
}

TEST_CASE("a catalogue gives way to the English where an entry cannot be used") {
  const Catalogue catalogue(R"(
msgctxt "good"
msgid "{a} and "
"{b}"
msgstr "{b} \"e\" {a}"

#, fuzzy
msgctxt "fuzzy"
msgid "one"
msgstr "uno"

msgctxt "unknown"
msgid "{a}"
msgstr "{b}"

msgctxt "empty"
msgid "two"
msgstr ""
)");
  CHECK(catalogue.translate({"good", "{a} and {b}"}) == "{b} \"e\" {a}");
  CHECK(catalogue.translate({"fuzzy", "one"}) == "one");
  CHECK(catalogue.translate({"unknown", "{a}"}) == "{a}");
  CHECK(catalogue.translate({"empty", "two"}) == "two");
}

TEST_CASE("arguments fill placeholders, and stay text") {
  const Text text({"name", "{{{a}}} {b} {a}"}, {Text::verbatim("{b}"), Text::verbatim("2")});
  CHECK(text.in(Locale::English) == "{{b}} 2 {b}");
}

TEST_CASE("edits keep a file's encoding, mark and line ends") {
  const std::vector<Edit> edits{{{3, 1}, "c\nő"}};  // of "ő\nb\n"
  CHECK(editBytes("\xEF\xBB\xBFő\r\nb\r", edits) == "\xEF\xBB\xBFő\r\nc\r\nő\r");
  CHECK(editBytes("\xF5\rb\r\x81", edits, "windows-1250") == "\xF5\rc\r\xF5\r\x81");
  CHECK(editBytes("\xFE\xFF\1Q\0\n\0b"s, edits) == "\xFE\xFF\1Q\0\n\0c\0\n\1Q"s);
  CHECK_FALSE(editBytes("\xF5\nb\n", edits, "iso-8859-1"));
}

TEST_CASE("writing goes through a link, sets the mode and leaves nothing else") {
  const Folder folder;
  REQUIRE(symlink("real", (folder / "link").c_str()) == 0);
  writeFile(folder / "link", "old");
  CHECK(access((folder / "real").c_str(), X_OK) != 0);
  writeFile(folder / "link", "new", FileKind::Executable);
  CHECK(access((folder / "real").c_str(), X_OK) == 0);
  CHECK(readSource(folder / "real").text() == "new");
  CHECK(std::filesystem::is_symlink(folder / "link"));
  CHECK(isSameFile(folder / "link", folder / "real"));
  CHECK(folder.size() == 2);
}

TEST_CASE("files that cannot be used are errors") {
  const Folder folder;
  CHECK_THROWS_WITH(readSource(folder / ""), "cannot read '" + folder / "" + "': it is a folder");
  CHECK_THROWS_AS(readSource(folder / "absent"), FileError);
  CHECK_THROWS_AS(writeFile(folder / "absent/file", "text"), FileError);
  writeFile(folder / "large", "");
  std::filesystem::resize_file(folder / "large", kLargestSource + 1);
  CHECK_THROWS_WITH(readSource(folder / "large"),
                    "cannot read '" + folder / "large" + "': it is larger than the limit of 64 MiB");
}
