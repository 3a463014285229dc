"""`whilec lsp`, through the protocol."""

import json
import random
import unittest

from editor import URI, Editor, Refusal, edited, frame, position

RICH = {
    "publishDiagnostics": {"relatedInformation": True},
    "hover": {"contentFormat": ["markdown"]},
    "completion": {"completionItem": {"snippetSupport": True}},
    "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
}
REQUEST_FAILED = -32803


class ServerTest(unittest.TestCase):
    maxDiff = None

    def start(self, *flags, abilities=RICH, **params):
        self.editor = Editor(*flags)
        self.addCleanup(self.editor.close)
        self.capabilities = self.editor.initialize(abilities, **params)
        return self.editor

    def setUp(self):
        self.start()

    def ask(self, text, feature, **params):
        self.editor.open(text)
        return self.editor.ask(feature, **params)

    def configure(self, **settings):
        self.editor.notify("workspace/didChangeConfiguration", settings={"whilec": settings})
        return self.editor.diagnostics()

    def refuses(self, text, feature, phrase, **params):
        with self.assertRaisesRegex(Refusal, phrase) as caught:
            self.ask(text, feature, **params)
        self.assertEqual(caught.exception.code, REQUEST_FAILED)


class Messages(ServerTest):
    def test_places_are_right_after_accents_and_emoji(self):
        for start, end in (("", "\n"), ("\ufeff", "\r\n"), ("", "\r")):
            found = self.editor.open(f"{start}program p begin # ő😀 # write(x);{end}#😀😀# write(why); end")
            self.assertEqual([self.editor.covered(each["range"]) for each in found], ["x", "why"])

    def test_a_mend_is_a_quick_fix(self):
        [error] = self.editor.open("program p natural x; begin\n‸  # é😀 # x = 1; write(x);\nend")
        self.assertEqual((error["severity"], error["source"]), (1, "whilec"))
        [fix] = self.editor.ask("codeAction", context={"diagnostics": [error], "only": ["quickfix"]})
        self.assertEqual(self.editor.apply(fix["edit"]["changes"][URI]), [])
        self.assertIn("# é😀 # x := 1;", self.editor.text)

    def test_fix_all_mends_more_than_are_shown(self):
        self.editor.open("program p natural x; begin\n" + "x = x + 1;\n" * 30 + "write(x); end")
        [fix] = self.editor.ask("codeAction", context={"diagnostics": [], "only": ["source.fixAll"]})
        self.assertEqual(self.editor.apply(fix["edit"]["changes"][URI]), [])

    def test_a_quick_fix_may_choose_the_dialect(self):
        self.editor.open("program p integer x; begin read(x); write(x); end")
        [command] = [fix["command"] for fix in self.editor.ask("codeAction") if "command" in fix]
        self.editor.request("workspace/executeCommand", **command)
        self.assertEqual(self.editor.diagnostics(), [])

    def test_warnings_can_be_silenced(self):
        [warning] = self.editor.open("program p natural x; begin skip; end")
        self.assertEqual((warning["severity"], warning["code"]), (2, "unused-variable"))
        self.assertEqual(self.configure(silence=["unused-variable"]), [])

    def test_notes_reach_a_plain_client_too(self):
        twice = "program p natural x; natural x; begin skip; end"
        [rich] = self.editor.open(twice)
        [plain] = self.start(abilities={}).open(twice)
        self.assertEqual(plain["message"], rich["message"] + "\n" + rich["relatedInformation"][0]["message"])

    def test_basic_lines_are_not_named(self):
        self.assertNotIn("line 10", self.editor.open("10 print x")[0]["message"])

    def test_closing_clears_them(self):
        self.editor.open("10 print x")
        self.editor.notify("textDocument/didClose", textDocument={"uri": URI})
        self.assertEqual(self.editor.read()["params"], {"uri": URI, "diagnostics": []})

    def test_random_changes_leave_the_editors_text(self):
        # Each piece is a name, so the colours tell where the server has each.
        dice = random.Random(1)
        self.editor.open("", "while")
        for _ in range(60):
            changes, text = [], self.editor.text
            for _ in range(4):
                gaps = [gap for gap in range(len(text) + 1) if text[gap - 1:gap + 1] != "\r\n"]
                start = dice.choice(gaps)
                end = dice.choice([gap for gap in gaps if start <= gap <= start + 3])
                new = "".join(dice.choices(["a", "bc ", "é", "😀", "\n", "\r", "\r\n"], k=dice.randrange(4)))
                changes.append({"range": {"start": position(text, start), "end": position(text, end)},
                                "text": new})
                text = text[:start] + new + text[end:]
            self.editor.change(*changes)
            followed = self.editor.ask("semanticTokens/full")
            self.editor.open(text, "while")
            self.assertEqual(followed, self.editor.ask("semanticTokens/full"))


class Settings(ServerTest):
    INTEGER = "program p integer x; begin read(x); write(x); end"

    def test_the_client_overrides_the_command(self):
        self.assertEqual(self.start("--dialect", "integer", "--stdio").open(self.INTEGER), [])
        self.assertNotEqual(self.configure(dialect=2019), [])
        self.assertEqual(self.configure(dialect=""), [])

    def test_an_empty_configuration_keeps_the_first(self):
        self.assertEqual(self.start(initializationOptions={"dialect": "integer"}).open(self.INTEGER), [])
        self.assertEqual(self.configure(), [])

    def test_a_wrong_setting_is_named(self):
        self.editor.open(self.INTEGER)
        self.configure(dialect="intger")
        self.assertIn("'intger'", self.editor.notifications[-1]["params"]["message"])

    def test_the_language_of_messages(self):
        faulty = "program p begin write(x); end"
        english = self.editor.open(faulty)
        hungarian = self.configure(messages="hu")
        self.assertNotEqual(hungarian[0]["message"], english[0]["message"])
        self.assertEqual(self.start("--messages", "hu").open(faulty), hungarian)
        self.assertEqual(self.start(locale="hu-HU").open(faulty), hungarian)

    def test_the_language_of_a_document(self):
        self.assertEqual(self.editor.open("STAMPA <- 1", "plaintext"), [])
        self.assertNotEqual(self.editor.open("STAMPA <- 1", "basic"), [])
        self.assertNotEqual(self.editor.open("STAMPA <- 1", uri="file:///p.while"), [])


class Extensions(ServerTest):
    def setUp(self):
        self.start("--with", "goto,for")

    def test_the_setting_and_its_quick_fix(self):
        self.editor.open("program p natural i; begin for i := 1 to 2 do\nwrite(‸i ** 2); done end")
        [command] = [fix["command"] for fix in self.editor.ask("codeAction") if "command" in fix]
        self.editor.request("workspace/executeCommand", **command)
        self.assertEqual(self.editor.diagnostics(), [])
        self.assertNotEqual(self.configure(**{"with": "power"}), [])
        self.assertEqual(self.configure(**{"with": ["power", "for"], "dialect": "2019"}), [])

    def test_labels(self):
        text = "program p natural n; begin goto ‸out; out: skip; end"
        self.assertEqual(self.ask(text, "definition")["range"]["start"]["character"], 37)
        self.assertEqual(len(self.editor.ask("rename", newName="last")["changes"][URI]), 2)
        self.assertEqual([item["label"] for item in self.editor.ask("completion")["items"]], ["out"])
        self.refuses(text, "rename", "clash", newName="n")
        self.refuses(text, "rename", "keyword", newName="to")

    def test_done_is_explained_by_its_loop(self):
        shown = self.ask("program p natural i; begin for i := 1 to 2 do skip; ‸done end", "hover")
        self.assertIn("for n := 1 to 10 do", shown["contents"]["value"])


class Names(ServerTest):
    def renamed(self, text, name):
        return edited(text.replace("‸", ""), self.ask(text, "rename", newName=name)["changes"][URI])

    def test_definition_and_references_follow_scopes(self):
        text = "SE 1 < 2 <!\n  Intero a\n!>\nReale a\na <- + ‸a\nSTAMPA <- a\n"
        self.assertEqual(self.ask(text, "definition")["range"]["start"], {"line": 3, "character": 6})
        for wanted, lines in ((True, [3, 4, 4, 5]), (False, [4, 4, 5])):
            found = self.editor.ask("references", context={"includeDeclaration": wanted})
            self.assertEqual([each["range"]["start"]["line"] for each in found], lines)
        self.assertEqual(len(self.editor.ask("documentHighlight")), 4)

    def test_rename_reaches_into_broken_statements(self):
        self.assertEqual(self.renamed("program x natural x‸; begin #x😀# x := x + ; write(x) end", "sum"),
                         "program x natural sum; begin #x😀# sum := sum + ; write(sum) end")
        self.assertEqual(self.renamed('10 let my ‸var = 1\n20 print myvar\n30 print "myvar"', "n"),
                         '10 let n = 1\n20 print n\n30 print "myvar"')
        self.assertEqual(self.renamed("program ‸x begin skip; end", "y"), "program y begin skip; end")

    def test_line_numbers(self):
        text = "10 goto ‸20\n20 print 20\n30 goto 20;\n"
        self.assertEqual(self.ask(text, "definition")["range"]["start"], {"line": 1, "character": 0})
        self.assertEqual(self.renamed(text, "25"), "10 goto 25\n25 print 20\n30 goto 25;\n")
        for number in ("10", "30", "35", "0", "-15", "2.5", "x", ""):
            self.refuses(text, "rename", "above 10 and below 30", newName=number)
        self.refuses(text + "40 goto a\n", "rename", "computed", newName="25")
        self.refuses(text + "40 goto 25\n", "rename", "clash", newName="25")
        self.refuses(text + "-25\n", "rename", "clash", newName="25")

    def test_a_rename_that_would_do_harm_is_refused(self):
        text = "program p natural ‸a; natural b; begin write(c); end"
        for name, reason in (("b", "clash"), ("c", "clash"), ("div", "keyword"), ("1a", "not a name"),
                             ("_a", "not a name"), ("ár", "not a name"), ("a b", "not a name"),
                             ("", "not a name")):
            self.refuses(text, "rename", reason, newName=name)
        self.refuses("10 let ‸x = 1\n20 let y = 2", "rename", "clash", newName="y")
        self.refuses("10 let ‸x = 1", "rename", "keyword", newName="Print")
        self.refuses("Intero ‸a\nSE a < 1 <!\nIntero b\n!>", "rename", "clash", newName="b")
        self.refuses("program p be‸gin skip; end", "prepareRename", "only a declared name")

    def test_a_name_of_another_scope_is_free(self):
        self.assertEqual(self.renamed("SE 1 < 2 <!\nIntero b\n!>\nIntero ‸a", "b").count("Intero b"), 2)


class Hover(ServerTest):
    def shown(self, text):
        return self.ask(text, "hover")["contents"]["value"]

    def test_a_name(self):
        self.assertEqual(self.shown("program p\nboolean is_on;\nbegin is‸_on := ; end"),
                         "'is\\_on' is a variable of the type boolean, declared on line 2.\n\n"
                         "```while\nboolean is_on;\n```")

    def test_a_line_stays_text(self):
        self.assertRegex(self.shown('10 goto ‸20\n20 print "```"'), r'\n(`{4,})basic\n20 print "```"\n\1$')

    def test_a_word_is_explained_with_its_construct(self):
        self.assertIn("MENTRE n < 10", self.shown("MENTRE 1 < 2 <!\n‸!>"))
        self.assertIn("Prints", self.shown("STAMPA ‸<- 1"))
        self.assertIn("Compares", self.shown("10 let a = 1 ‸< 2"))

    def test_examples_are_in_the_dialect(self):
        self.start("--dialect", "bare", abilities={})
        self.assertTrue(self.shown("program p begin write(1 ‸% 2) end").endswith("\n\nb := n % 2 = 0\n"))

    def test_nothing_in_a_comment(self):
        self.assertIsNone(self.ask("# wh‸ile # program p begin skip; end", "hover"))


class Completion(ServerTest):
    def offered(self, text):
        return {item["label"]: item["textEdit"] for item in self.ask(text, "completion")["items"]}

    def test_constructs_come_where_they_may_stand(self):
        self.assertIn("program", self.offered("pro‸"))
        self.assertEqual({"natural", "while"} & set(self.offered("program p n‸ begin skip; end")),
                         {"natural"})
        items = self.offered("program p natural sum; begin skip; wh‸ end")
        self.assertEqual({"natural", "while", "sum"} & set(items), {"while", "sum"})
        self.assertEqual(items["while"]["newText"], "while ${1:condition} do\n  $0\ndone")
        self.assertEqual(self.editor.covered(items["while"]["range"]), "wh")
        items = self.offered("program p natural sum; begin write(s‸ end")
        self.assertEqual({"while", "sum", "true"} & set(items), {"sum", "true"})

    def test_a_plain_client_gets_no_fields(self):
        self.start(abilities={})
        self.assertEqual(self.offered("Intero a\n‸")["MENTRE"]["newText"], "MENTRE condizione <!\n  \n!>")

    def test_only_visible_names(self):
        items = self.offered("Intero a\nSE a < 1 <!\nIntero b\n!>\n"
                             "SE a < 1 <!\nIntero c\nSTAMPA <- ‸\nIntero d")
        self.assertEqual(set("abcd") & set(items), set("ac"))
        self.assertEqual({"total", "to"} & set(self.offered("10 let total = 1\n20 read to‸")), {"total"})

    def test_lines_after_goto(self):
        self.assertEqual(set(self.offered("10 print 1\n20 goto ‸")), {"10", "20"})

    def test_nothing_in_comments_and_texts(self):
        for text in ("program p # a‸ # begin", '10 print "a‸"', '10 print "a‸', "0 ‸", "0 a ‸"):
            self.assertEqual(self.offered(text), {}, text)

    def test_a_long_list_is_narrowed(self):
        declared = "".join(f"Intero v{number}\n" for number in range(1500))
        self.assertEqual(sum(name[0] == "v" for name in self.offered(declared + "STAMPA <- v149‸")), 11)


class Views(ServerTest):
    def colours(self, text):
        numbers = self.ask(text, "semanticTokens/full")["data"]
        kinds = self.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"]
        line, character, found = 0, 0, []
        for down, right, length, kind, _ in zip(*[iter(numbers)] * 5):
            line, character = line + down, right + (0 if down else character)
            place = {"start": {"line": line, "character": character},
                     "end": {"line": line, "character": character + length}}
            found.append(f"{kinds[kind]} {self.editor.covered(place)}")
        return found

    def test_colours(self):
        self.assertEqual(self.colours("#é\n\n😀# program p natural x; begin x := 1 $ div"),
                         ["comment #é", "comment 😀#", "keyword program", "namespace p", "type natural",
                          "variable x",
                          "keyword begin", "variable x", "operator :=", "number 1", "keyword div"])
        self.assertEqual(self.colours('0 hi\n10 print "😀"\n20 goto 10'),
                         ["label 0", "comment hi", "label 10", "keyword print", 'string "😀"', "label 20",
                          "keyword goto", "label 10"])

    def test_outline(self):
        def names(symbols):
            return [[each["name"], *names(each["children"])] for each in symbols]
        text = "program p natural x; begin\nwhile x < 1 do\nif x = then skip; endif\nend"
        self.assertEqual(names(self.ask(text, "documentSymbol")),
                         [["p", ["x"], ["while x < 1 do", ["if x = then"]]]])
        self.start(abilities={})
        self.assertEqual([each["name"] for each in self.ask("10 read x\n20 goto 10", "documentSymbol")],
                         ["10 read x", "x"])

    def test_folding(self):
        def folds(text):
            return sorted((fold["startLine"], fold["endLine"]) for fold in self.ask(text, "foldingRange"))
        self.assertEqual(folds("SE 1 < 2 <!\nIntero a\n!> ALTRIMENTI <!\nIntero b\nIntero c\n"),
                         [(0, 1), (2, 4)])
        self.assertEqual(folds("0 a\n0 b\n10 print 1\n0 c\n20 goto 10"), [(0, 1), (2, 4)])

    def test_formatting(self):
        self.editor.open("program p begin\r\nwrite(1+x);\r\n‸#😀#\r\nwrite( 2 );end")
        self.assertIn("\r\nwrite(1+x);\r\n  #😀#\r\nwrite(",
                      edited(self.editor.text, self.editor.ask("rangeFormatting")))
        self.editor.apply(self.editor.ask("formatting"))
        self.assertEqual(self.editor.text.replace("\r", ""),
                         "program p\nbegin\n  write(1 + x);\n  #😀#\n  write(2);\nend\n")
        self.assertEqual(self.editor.ask("formatting"), [])
        self.refuses("program p begin\nwrite(1 2); end", "formatting", "line 2")

    def test_indenting_as_one_types(self):
        for text, key, expected in (
                ("program p begin\nwhile true do\n‸\nend", "\n",
                 "program p begin\n  while true do\n    \nend"),
                ("SE 1 < 2 <!\n  Intero a\n  !>‸", ">", "SE 1 < 2 <!\n  Intero a\n!>"),
                ("program p begin\n #a\n‸ b#", "\n", "program p begin\n  #a\n b#")):
            self.assertEqual(edited(text.replace("‸", ""), self.ask(text, "onTypeFormatting", ch=key)),
                             expected)


class Protocol(ServerTest):
    def rejects(self, data, code, request=None):
        """The server answers with the error, and lives on."""
        self.editor.write(data)
        response = self.editor.response()
        self.assertEqual((response["id"], response["error"]["code"]), (request, code), data[:80])
        self.assertEqual(self.editor.open("10 print 1"), [])

    def test_malformed_messages(self):
        for body in (b"", b"{", b'{"id": 1, "method": "\xff"}', b"1e999"):
            self.rejects(frame(body), -32700)
        for body in (b"[]", b"7", b"null", b'{"id": {}, "method": "shutdown"}', b"[" * 100_000):
            self.rejects(frame(body), -32600)
        self.rejects(frame({"id": "a", "method": 7}), -32600, "a")
        self.rejects(frame({"id": 7, "method": "initialize"}), -32600, 7)

    def test_malformed_headers(self):
        for header in (b"Content-Length: many", b"Content-Length: -2", b"Content-Type: text"):
            self.rejects(header + b"\r\n\r\n{}", -32700)
        self.rejects(b"x" * 100_000, -32700)

    def test_a_huge_message(self):
        self.rejects(b"Content-Length: 99999999999999999999999\r\n\r\n" + b" " * 1_000_000, -32600)

    def test_a_message_may_come_in_pieces(self):
        for byte in b"content-type: x\r\n" + frame({"id": 0, "method": "shutdown"}):
            self.editor.write(bytes([byte]))
        self.assertEqual(self.editor.response(), {"jsonrpc": "2.0", "id": 0, "result": None})

    def test_unknown_methods(self):
        self.editor.notify("$/unknown")
        self.rejects(frame({"id": 7, "method": "textDocument/unknown"}), -32601, 7)

    def test_wrong_parameters(self):
        self.editor.open("10 print 1")
        document = {"textDocument": {"uri": URI}}
        for params in (None, [], {"textDocument": {"uri": "other"}}, document,
                       {**document, "position": {"line": -1, "character": 0}},
                       {**document, "position": {"line": "0", "character": 0.5}}):
            self.rejects(frame({"id": 7, "method": "textDocument/hover", "params": params}), -32602, 7)
        self.assertIsNone(self.editor.ask("definition", position={"line": 2**40, "character": 2**40}))

    def test_a_malformed_change_changes_nothing(self):
        self.editor.open("10 print 1")
        self.editor.notify("textDocument/didChange", textDocument={"uri": URI},
                           contentChanges=[{"text": ""}, 7])
        self.assertEqual(len(self.editor.ask("semanticTokens/full")["data"]), 15)
        self.assertEqual(self.editor.notifications[-1]["method"], "window/logMessage")

    def test_a_cancelled_request(self):
        cancel = frame({"method": "$/cancelRequest", "params": {"id": 7}})
        self.rejects(frame({"id": 7, "method": "textDocument/hover"}) + cancel, -32800, 7)

    def test_the_life_cycle(self):
        editor = Editor()
        editor.write(b"".join(frame(message) for message in (
            {"id": 1, "method": "shutdown"}, {"id": 2, "method": "initialize"},
            {"method": "textDocument/didOpen",
             "params": {"textDocument": {"uri": URI, "text": "10 print x"}}},
            {"id": 3, "method": "shutdown"}, {"id": 4, "method": "shutdown"}, {"method": "exit"})))
        said = [json.dumps(editor.read()) for _ in range(5)]
        for message, part in zip(said, ("-32002", "capabilities", "publishDiagnostics", "null", "-32600")):
            self.assertIn(part, message)
        self.assertEqual(editor.process.wait(timeout=60), 0)
        editor.close()
        self.editor.notify("exit")
        self.assertEqual(self.editor.process.wait(timeout=60), 1)
