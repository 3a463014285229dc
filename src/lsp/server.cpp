#include "lsp/server.h"

#include <algorithm>
#include <array>
#include <utility>

#include "lsp/features.h"

namespace whilec::lsp {
namespace {

// What a request is about.
enum class Subject : uint8_t { Document, Position, Range };

struct Method {
  std::string_view name;
  Subject subject;
  Json (*answer)(const Request&);
};

constexpr auto kMethods = std::to_array<Method>({
    {"textDocument/codeAction", Subject::Range, codeActions},
    {"textDocument/completion", Subject::Position, completions},
    {"textDocument/definition", Subject::Position, definition},
    {"textDocument/documentHighlight", Subject::Position, highlights},
    {"textDocument/documentSymbol", Subject::Document, documentSymbols},
    {"textDocument/foldingRange", Subject::Document, foldingRanges},
    {"textDocument/formatting", Subject::Document, formatting},
    {"textDocument/hover", Subject::Position, hover},
    {"textDocument/onTypeFormatting", Subject::Position, indentation},
    {"textDocument/prepareRename", Subject::Position, prepareRename},
    {"textDocument/rangeFormatting", Subject::Range, formatting},
    {"textDocument/references", Subject::Position, references},
    {"textDocument/rename", Subject::Position, renameEntity},
    {"textDocument/semanticTokens/full", Subject::Document, colours},
    {"textDocument/semanticTokens/range", Subject::Range, colours},
});

// The further triggers of indenting are the last characters of the words that close a block.
constexpr std::string_view kCapabilities = R"({
  "positionEncoding": "utf-16",
  "textDocumentSync": {"openClose": true, "change": 2},
  "codeActionProvider": {"codeActionKinds": ["quickfix", "source.fixAll"]},
  "completionProvider": {},
  "definitionProvider": true,
  "documentFormattingProvider": true,
  "documentHighlightProvider": true,
  "documentOnTypeFormattingProvider": {
    "firstTriggerCharacter": "\n", "moreTriggerCharacter": ["d", "e", "f", "l", "n", ">"]},
  "documentRangeFormattingProvider": true,
  "documentSymbolProvider": true,
  "foldingRangeProvider": true,
  "hoverProvider": true,
  "referencesProvider": true,
  "renameProvider": {"prepareProvider": true},
  "semanticTokensProvider": {"full": true, "range": true}
})";

constexpr int kWarningMessage = 2;

std::optional<Span> spanAskedFor(Subject subject, const Json& params, const Snapshot& document) {
  if (subject == Subject::Document) return Span{0, static_cast<uint32_t>(document.source.text().size())};
  if (subject == Subject::Range) {
    const std::optional<TextRange> range = readRange(field(params, "range"));
    return range ? std::optional(document.positions.spanOf(*range)) : std::nullopt;
  }
  const std::optional<Position> position = readPosition(field(params, "position"));
  return position ? std::optional(Span{document.positions.offsetOf(*position), 0}) : std::nullopt;
}

bool isRequestId(const Json& id) { return id.is_number() || id.is_string(); }

}  // namespace

void Server::receive(std::string_view message) {
  if (message.size() > kLargestMessage || isTooComplex(message))
    return reject(ErrorCode::InvalidRequest, "the message is too large, or too deeply nested");
  Json parsed = Json::parse(message, nullptr, false);
  if (parsed.is_discarded()) return reject(ErrorCode::ParseError, "the message is not JSON in UTF-8");
  if (stringOf(field(parsed, "method")) == "$/cancelRequest")
    cancelled_.insert(field(parsed, "params/id").dump());
  waiting_.emplace_back().message = std::move(parsed);
}

void Server::reject(ErrorCode code, std::string_view reason) {
  waiting_.emplace_back().rejection = failure(code, reason);
}

std::vector<std::string> Server::respond() {
  for (Waiting& next : std::exchange(waiting_, {})) {
    if (hasExited()) break;
    // Of changes in a row only the last is checked, and all else waits for its messages.
    const bool isChange = stringOf(field(next.message, "method")) == "textDocument/didChange";
    if (!isChange) publishChanged();
    if (next.rejection.is_null()) {
      handle(next.message);
    } else {
      reply(nullptr, std::move(next.rejection));
    }
    if (!isChange) publishChanged();
  }
  publishChanged();
  cancelled_.clear();
  return std::exchange(outbox_, {});
}

void Server::handle(const Json& message) {
  const Json& id = field(message, "id");
  const Json& method = field(message, "method");
  const Json& version = field(message, "jsonrpc");
  // The server asks nothing, so it needs no responses. It must not answer one, lest that go on for ever.
  if (method.is_null() && (message.contains("result") || message.contains("error"))) return;
  if (!method.is_string() || (!version.is_null() && stringOf(version) != "2.0") ||
      (message.contains("id") && !isRequestId(id))) {
    reply(isRequestId(id) ? id : Json(),
          failure(ErrorCode::InvalidRequest, "the message is no request of JSON-RPC 2.0"));
  } else if (id.is_null()) {
    heed(stringOf(method), field(message, "params"));
  } else if (cancelled_.contains(id.dump())) {
    reply(id, failure(ErrorCode::RequestCancelled, "the request was cancelled"));
  } else {
    reply(id, answer(stringOf(method), field(message, "params")));
  }
}

Json Server::answer(std::string_view method, const Json& params) {
  if (state_ == State::New) {
    return method == "initialize" ? initialize(params)
                                  : failure(ErrorCode::ServerNotInitialized, "'initialize' must come first");
  }
  if (wasShutDown_) return failure(ErrorCode::InvalidRequest, "only 'exit' may follow 'shutdown'");
  if (method == "initialize") return failure(ErrorCode::InvalidRequest, "'initialize' may come only once");
  if (method == "shutdown") {
    wasShutDown_ = true;
    return success(nullptr);
  }
  if (method == "workspace/executeCommand") {
    return stringOf(field(params, "command")) == kChooseCommand &&
                   workspace_.choose(field(params, "arguments"))
               ? success(nullptr)
               : failure(ErrorCode::InvalidParams, "the command is unknown, or its arguments are wrong");
  }

  const auto known = std::ranges::find(kMethods, method, &Method::name);
  if (known == kMethods.end())
    return failure(ErrorCode::MethodNotFound, "there is no method " + quote(method));
  const Document* document = workspace_.analysed(stringOf(field(params, "textDocument/uri")));
  if (document == nullptr) return failure(ErrorCode::InvalidParams, "the request names no open document");
  const std::optional<Span> span = spanAskedFor(known->subject, params, *document->snapshot);
  if (!span) return failure(ErrorCode::InvalidParams, "the position or range is missing or malformed");
  return known->answer({*document->snapshot, client_, params, *span});
}

Json Server::initialize(const Json& params) {
  state_ = State::Running;
  const Json& abilities = field(params, "capabilities/textDocument");
  client_ = {
      .relatedInformation = field(abilities, "publishDiagnostics/relatedInformation") == true,
      .markdownInHover = hasItem(field(abilities, "hover/contentFormat"), "markdown"),
      .markdownInCompletion =
          hasItem(field(abilities, "completion/completionItem/documentationFormat"), "markdown"),
      .snippets = field(abilities, "completion/completionItem/snippetSupport") == true,
      .nestedSymbols = field(abilities, "documentSymbol/hierarchicalDocumentSymbolSupport") == true,
  };
  show(workspace_.initialize(params));

  Json result;
  result["serverInfo"]["name"] = "whilec";
  Json& capabilities = result["capabilities"] = Json::parse(kCapabilities);
  capabilities["semanticTokensProvider"]["legend"] = colourLegend();
  capabilities["executeCommandProvider"]["commands"].push_back(kChooseCommand);
  return success(std::move(result));
}

// A notification has no response, so a malformed one goes to the client's log. An unknown one is ignored.
void Server::heed(std::string_view method, const Json& params) {
  if (method == "exit") state_ = State::Exited;
  if (state_ != State::Running || wasShutDown_) return;
  bool isSound = true;
  if (method == "textDocument/didOpen") {
    isSound = workspace_.open(params);
  } else if (method == "textDocument/didChange") {
    isSound = workspace_.change(params);
  } else if (method == "textDocument/didClose") {
    const std::string_view uri = stringOf(field(params, "textDocument/uri"));
    isSound = workspace_.close(uri);
    if (isSound) notify("textDocument/publishDiagnostics", {{"uri", uri}, {"diagnostics", Json::array()}});
  } else if (method == "workspace/didChangeConfiguration") {
    show(workspace_.reconfigure(field(params, "settings")));
  }
  if (isSound) return;
  notify("window/logMessage", {{"type", kWarningMessage},
                               {"message", quote(method) + " is malformed, or names no open document"}});
}

void Server::publishChanged() {
  const Json none;
  for (const std::string& uri : workspace_.takeChanged()) {
    const Document& document = *workspace_.analysed(uri);
    Json params = {{"uri", uri}, {"diagnostics", listDiagnostics({*document.snapshot, client_, none, {}})}};
    if (document.version) params["version"] = *document.version;
    notify("textDocument/publishDiagnostics", std::move(params));
  }
}

void Server::show(const std::vector<Text>& complaints) {
  for (const Text& complaint : complaints)
    notify("window/showMessage", {{"type", kWarningMessage}, {"message", complaint.in(workspace_.locale())}});
}

void Server::notify(std::string_view method, Json params) {
  send({{"method", method}, {"params", std::move(params)}});
}

void Server::reply(const Json& id, Json body) {
  body["id"] = id;
  send(std::move(body));
}

void Server::send(Json message) {
  message["jsonrpc"] = "2.0";
  outbox_.push_back(message.dump(-1, ' ', false, Json::error_handler_t::replace));
}

}  // namespace whilec::lsp
