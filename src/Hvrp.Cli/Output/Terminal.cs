using System.CommandLine;
using System.Text.Json;
using Hvrp.Results;

namespace Hvrp.Cli.Output;

/// <summary>
/// All that a command says. Answers go to standard output; progress, warnings and errors to standard error. Each call writes
/// one line in which control characters are spelled out, so users' text can be passed as it is. Thread-safe.
/// </summary>
internal sealed class Terminal(TextWriter output, TextWriter error, bool quiet = false, bool json = false)
{
    private static readonly Lazy<LiveScreen?> RealScreen = new(LiveScreen.Open);

    private readonly Lock gate = new();
    private readonly LiveScreen? screen = error == Console.Error && !Console.IsErrorRedirected ? RealScreen.Value : null;

    public static Option<bool> QuietFlag { get; } = new("--quiet", "-q") { Description = "Print only errors.", Recursive = true };

    public static Option<bool> JsonFlag { get; } = new("--json") { Description = "Answer in JSON, a line per file.", Recursive = true };

    /// <summary>True if the answer is wanted through <see cref="AnswerJson"/> instead of <see cref="Answer"/>.</summary>
    public bool WantsJson => json;

    /// <summary>True if somebody sees a question and can type the answer.</summary>
    public bool HasPerson => !quiet && !json && error == Console.Error && !Console.IsErrorRedirected && !Console.IsInputRedirected;

    public static Terminal For(ParseResult parsed)
    {
        var streams = parsed.InvocationConfiguration;
        return new(streams.Output, streams.Error, parsed.GetValue(QuietFlag), parsed.GetValue(JsonFlag));
    }

    /// <summary>A line of the answer; silent under <c>--json</c> and <c>--quiet</c>.</summary>
    public void Answer(string line)
    {
        if (!quiet && !json)
        {
            WriteAnswer(Text.Safe(line));
        }
    }

    /// <summary>The answer as one line of JSON; silent without <c>--json</c>.</summary>
    public void AnswerJson<T>(T value)
    {
        if (json)
        {
            WriteAnswer(Text.Safe(JsonSerializer.Serialize(value, HvrpJson.Compact)));
        }
    }

    public void Info(string line)
    {
        if (!quiet)
        {
            Write("", default, line);
        }
    }

    public void Warn(string line)
    {
        if (!quiet)
        {
            Write("warning: ", ConsoleColor.DarkYellow, line);
        }
    }

    public void Error(string line) => Write("error: ", ConsoleColor.Red, line);

    public void Errors(string file, IEnumerable<InputError> errors)
    {
        foreach (var (where, message) in errors)
        {
            Error(file.EndsWith(where, StringComparison.Ordinal) ? $"{file}: {message}" : $"{file}: {where}: {message}");
        }
    }

    /// <summary>Says what went wrong and returns the exit code. Only a fault of the program itself gets a stack trace.</summary>
    public int Explain(Exception fault)
    {
        string[] lines = (IsUsersToMend(fault) ? fault.Message : $"Internal fault: {fault}").Split(Environment.NewLine);
        Array.ForEach(lines, Error);
        return fault is CommandException known ? known.ExitCode : IsUsersToMend(fault) ? ExitCode.BadInput : ExitCode.Fault;
    }

    /// <summary>Shows one file's progress until disposed. Any number can be open at once.</summary>
    public ProgressLine Track(string name) => new(name, this, quiet ? null : screen);

    private static bool IsUsersToMend(Exception fault) =>
        fault is CommandException or InvalidProblemException or IOException or UnauthorizedAccessException;

    private void WriteAnswer(string line)
    {
        lock (gate)
        {
            if (screen is null)
            {
                output.WriteLine(line);
            }
            else
            {
                screen.Above(() => output.WriteLine(line));
            }
        }
    }

    private void Write(string label, ConsoleColor colour, string line)
    {
        lock (gate)
        {
            if (screen is null)
            {
                error.WriteLine(label + Text.Safe(line));
            }
            else
            {
                screen.WriteLine(label, colour, Text.Safe(line));
            }
        }
    }
}
