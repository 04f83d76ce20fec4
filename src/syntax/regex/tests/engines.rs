//! Asks the real engines.

use std::io::{Seek, Write};
use std::process::Command;

use serde_json::{Value, json};

/// A pattern with the options of `regex`, and the words to try on it.
pub(super) struct Trial {
    pub(super) pattern: String,
    pub(super) options: String,
    pub(super) words: Vec<String>,
}

/// `None` if the engine refuses the pattern. A word has no verdict if the engine gave up on it.
pub(super) type Verdicts = Option<Vec<Option<bool>>>;

impl Trial {
    pub(super) fn has(&self, option: &str) -> bool {
        self.options.split(' ').any(|word| word == option)
    }
}

pub(super) fn rust(trials: &[Trial]) -> Vec<Verdicts> {
    let verdicts = |trial: &Trial| {
        let build = |pattern: &str| {
            let mut builder = regex::RegexBuilder::new(pattern);
            builder.case_insensitive(trial.has("i")).multi_line(trial.has("m"));
            builder.dot_matches_new_line(trial.has("s")).ignore_whitespace(trial.has("x"));
            builder.unicode(!trial.has("ascii")).build().ok()
        };
        let mut engine = build(&trial.pattern)?;
        if !trial.has("search") {
            // The line end closes a comment, if the pattern ends in one.
            engine = build(&format!("\\A(?:{}(?x)\n)\\z", trial.pattern))?;
        }
        Some(trial.words.iter().map(|word| Some(engine.is_match(word))).collect())
    };
    trials.iter().map(verdicts).collect()
}

const PYTHON: &str = r#"
import json, re, signal, sys
def give_up(*_): raise TimeoutError
signal.signal(signal.SIGVTALRM, give_up)
def verdict(matches, word):
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.2)
        found = matches(word)
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        return found is not None
    except (TimeoutError, SystemError):
        return None
def verdicts(pattern, options, words):
    flags = {"i": re.I, "m": re.M, "s": re.S, "x": re.X, "ascii": re.A}
    try: engine = re.compile(pattern, sum(flags.get(option, 0) for option in options))
    except (re.error, ValueError, OverflowError): return None
    return [verdict(engine.search if "search" in options else engine.fullmatch, word) for word in words]
json.dump([verdicts(*trial) for trial in json.load(sys.stdin.buffer)], sys.stdout)
"#;

const NODE: &str = r#"
const verdicts = ([pattern, options, words]) => {
  const flags = options.filter(option => option.length == 1).join("");
  try { new RegExp(pattern, flags); } catch { return null; }
  // Against the standard, V8's own search also tries between the halves of a character under `u`.
  const whole = options.includes("search") ? `[^]*?(?:${pattern})` : `(?:${pattern})(?![^])`;
  const engine = new RegExp(whole, flags + "y");
  globalThis.run = () => words.map(word => word.search(engine) == 0);
  try { return require("vm").runInThisContext("run()", { timeout: 2000 }); } catch { return words.map(() => null); }
};
console.log(JSON.stringify(JSON.parse(require("fs").readFileSync(0, "utf8")).map(verdicts)));
"#;

pub(super) fn python(trials: &[Trial]) -> Vec<Verdicts> {
    through_json(Command::new("python3").args(["-W", "ignore", "-c", PYTHON]), trials)
}

pub(super) fn node(trials: &[Trial]) -> Vec<Verdicts> {
    through_json(Command::new("node").args(["-e", NODE]), trials)
}

fn through_json(command: &mut Command, trials: &[Trial]) -> Vec<Verdicts> {
    let row = |trial: &Trial| {
        json!([trial.pattern, Vec::from_iter(trial.options.split(' ')), trial.words])
    };
    serde_json::from_str(&output(command, &Value::from_iter(trials.iter().map(row)).to_string()))
        .unwrap()
}

pub(super) fn pcre(trials: &[Trial]) -> Vec<Verdicts> {
    let mut input = String::new();
    for trial in trials {
        let bytes = hexadecimal(&trial.pattern);
        // PCRE2's own shortcuts have had bugs, and are no part of the dialect.
        input += &format!("/{bytes}/hex,utf,no_auto_possess,no_start_optimize");
        let modifiers = [
            ("i", ",caseless"),
            ("m", ",multiline"),
            ("s", ",dotall"),
            ("x", ",extended"),
            ("u", ",ucp"),
        ];
        input.extend(modifiers.iter().filter(|row| trial.has(row.0)).map(|row| row.1));
        input += if trial.has("search") { "\n" } else { ",anchored,endanchored\n" };
        for word in &trial.words {
            input.extend(word.chars().map(|c| format!("\\x{{{:x}}}", c as u32)));
            input += "\\\n";
        }
        input += "\n";
    }
    let verdicts = |block: &str| {
        let answers = block.lines().filter_map(|line| match line {
            "No match" => Some(Some(false)),
            _ if line.starts_with(" 0:") => Some(Some(true)),
            _ => line.starts_with("Failed").then_some(None),
        });
        let is_refused = block.lines().nth(1).is_some_and(|line| line.starts_with("Failed"));
        (!is_refused).then(|| answers.collect())
    };
    output(Command::new("pcre2test").arg("-q"), &input)
        .split_terminator("\n\n")
        .map(verdicts)
        .collect()
}

/// These programs read a line for each trial, with the options, the pattern and the words between
/// tabs and in hexadecimal. They answer with `-`, or with `y`, `n` or `?` for each word.
const JAVA: &str = r#"
import java.util.*;
import java.util.regex.*;
public class Ask {
  static long left;
  record Counted(String text) implements CharSequence {
    public char charAt(int at) { if (--left < 0) throw new IllegalStateException(); return text.charAt(at); }
    public int length() { return text.length(); }
    public CharSequence subSequence(int from, int to) { return text.subSequence(from, to); }
    public String toString() { return text; }
  }
  static String text(String hex) { return new String(HexFormat.of().parseHex(hex), java.nio.charset.StandardCharsets.UTF_8); }
  public static void main(String[] arguments) {
    var flags = Map.of("i", Pattern.CASE_INSENSITIVE, "m", Pattern.MULTILINE, "s", Pattern.DOTALL, "x", Pattern.COMMENTS, "U", Pattern.UNICODE_CHARACTER_CLASS);
    new java.io.BufferedReader(new java.io.InputStreamReader(System.in)).lines().forEach(line -> {
      var fields = line.split("\t", -1);
      var options = List.of(text(fields[0]).split(" "));
      Pattern engine;
      try { engine = Pattern.compile(text(fields[1]), options.stream().mapToInt(option -> flags.getOrDefault(option, 0)).sum()); }
      catch (RuntimeException refused) { System.out.println("-"); return; }
      var answer = new StringBuilder();
      for (int at = 2; at < fields.length; at++) {
        left = 1000000;
        var matcher = engine.matcher(new Counted(text(fields[at])));
        try { answer.append((options.contains("search") ? matcher.find() : matcher.matches()) ? 'y' : 'n'); }
        catch (RuntimeException | StackOverflowError failed) { answer.append('?'); }
      }
      System.out.println(answer);
    });
  }
}
"#;

const RUBY: &str = r#"
require "timeout"
STDIN.each_line(chomp: true) do |line|
  options, pattern, *words = line.split("\t", -1).map { [_1].pack("H*").force_encoding("UTF-8") }
  options = options.split
  flags = options.sum { {"i" => Regexp::IGNORECASE, "x" => Regexp::EXTENDED, "m" => Regexp::MULTILINE}.fetch(_1, 0) } | Regexp::FIXEDENCODING
  begin
    Regexp.new(pattern, flags)
    pattern = "(?#{options.include?("ascii") ? "a" : "d"}:#{pattern}#{"\n" if options.include?("x")})"
    # Its own search skips some places where a match can begin.
    engine = Regexp.new(options.include?("search") ? "\\A(?m:.)*?#{pattern}" : "\\A#{pattern}\\z", flags)
    puts Timeout.timeout(2) { words.map { engine.match?(_1) ? "y" : "n" }.join }
  rescue Timeout::Error
    puts "?" * words.size
  rescue RegexpError, ArgumentError
    puts "-"
  end
end
"#;

const GO: &str = r#"
package main
import ("bufio"; "encoding/hex"; "fmt"; "os"; "regexp"; "strings")
func text(digits string) string { bytes, _ := hex.DecodeString(digits); return string(bytes) }
func main() {
  lines := bufio.NewScanner(os.Stdin)
  lines.Buffer(nil, 1<<30)
  for lines.Scan() {
    fields := strings.Split(lines.Text(), "\t")
    pattern, isSearch := text(fields[1]), false
    _, refusal := regexp.Compile(pattern)
    for _, option := range strings.Fields(text(fields[0])) {
      if len(option) == 1 { pattern = "(?" + option + ")" + pattern }
      isSearch = isSearch || option == "search"
    }
    if refusal != nil { fmt.Println("-"); continue }
    engine, answer := regexp.MustCompile(pattern), []byte{}
    engine.Longest()
    for _, field := range fields[2:] {
      word, verdict := text(field), byte('n')
      if span := engine.FindStringIndex(word); span != nil && (isSearch || span[1]-span[0] == len(word)) { verdict = 'y' }
      answer = append(answer, verdict)
    }
    fmt.Println(string(answer))
  }
}
"#;

const DOT_NET: &str = r#"
using System; using System.Linq; using System.Text.RegularExpressions;
class Ask {
  static string Text(string hex) => System.Text.Encoding.UTF8.GetString(Enumerable.Range(0, hex.Length / 2).Select(at => Convert.ToByte(hex.Substring(2 * at, 2), 16)).ToArray());
  static void Main() {
    for (string line; (line = Console.ReadLine()) != null; ) {
      var fields = line.Split('\t').Select(Text).ToArray();
      var options = fields[0].Split(' ');
      var flags = (RegexOptions)options.Sum(option => option == "i" ? 1 : option == "m" ? 2 : option == "s" ? 16 : option == "x" ? 32 : 0);
      try {
        new Regex(fields[1], flags);
        var whole = options.Contains("search") ? "(?s:\\A.*?)(?:" + fields[1] + "(?x)\n)" : "\\A(?:" + fields[1] + "(?x)\n)\\z";
        var engine = new Regex(whole, flags, TimeSpan.FromSeconds(0.2));
        Console.WriteLine(string.Concat(fields.Skip(2).Select(word => { try { return engine.IsMatch(word) ? 'y' : 'n'; } catch (SystemException) { return '?'; } })));
      } catch (SystemException) { Console.WriteLine("-"); }
    }
  }
}
"#;

pub(super) fn java(trials: &[Trial]) -> Vec<Verdicts> {
    through_lines("Ask.java", JAVA, "java Ask.java", trials)
}

pub(super) fn ruby(trials: &[Trial]) -> Vec<Verdicts> {
    through_lines("ask.rb", RUBY, "ruby -W0 ask.rb", trials)
}

pub(super) fn go(trials: &[Trial]) -> Vec<Verdicts> {
    through_lines("ask.go", GO, "GOCACHE=$PWD/cache go run ask.go", trials)
}

pub(super) fn mono(trials: &[Trial]) -> Vec<Verdicts> {
    through_lines("Ask.cs", DOT_NET, "mcs Ask.cs >&2 && LC_ALL=C mono Ask.exe", trials)
}

/// Writes `program` to `file`, and starts it by the shell's `command`.
fn through_lines(file: &str, program: &str, command: &str, trials: &[Trial]) -> Vec<Verdicts> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(file), program).unwrap();
    let line = |trial: &Trial| {
        let fields = [&trial.options, &trial.pattern].into_iter().chain(&trial.words);
        Vec::from_iter(fields.map(|field| hexadecimal(field))).join("\t") + "\n"
    };
    let input = String::from_iter(trials.iter().map(line));
    let verdicts = |line: &str| {
        (line != "-").then(|| line.chars().map(|c| (c != '?').then_some(c == 'y')).collect())
    };
    let mut shell = Command::new("sh");
    output(shell.args(["-c", command]).current_dir(&folder), &input).lines().map(verdicts).collect()
}

fn hexadecimal(text: &str) -> String {
    text.bytes().map(|byte| format!("{byte:02x}")).collect()
}

fn output(command: &mut Command, input: &str) -> String {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(input.as_bytes()).and_then(|()| file.rewind()).unwrap();
    let output = command.stdin(file).output().expect("the engine is installed");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into_owned()
}
