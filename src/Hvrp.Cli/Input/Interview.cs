using System.CommandLine;
using Hvrp.Cli.Output;
using Hvrp.Formats.Columns;
using Hvrp.Formats.Sheets;
using Hvrp.Model;
using Hvrp.Roads.Geocoding;

namespace Hvrp.Cli.Input;

/// <summary>
/// Settles what is open about a spreadsheet before it is solved: a geocoder is asked, and then the person at the terminal.
/// </summary>
/// <param name="terminal">Where to ask.</param>
/// <param name="geocoder">Null if none is named.</param>
/// <param name="answers">What the person types. Null if nobody is there.</param>
internal sealed class Interview(Terminal terminal, Geocoder? geocoder, TextReader? answers)
{
    private readonly Dictionary<string, AddressMatch[]> matches = [];

    public static Interview For(ParseResult parsed)
    {
        var terminal = Terminal.For(parsed);
        return new(terminal, GeocoderFlag.Read(parsed), terminal.HasPerson ? Console.In : null);
    }

    public async Task<IReadOnlyList<InputFile>> SettleAsync(IEnumerable<InputFile> files, CancellationToken cancellation)
    {
        List<InputFile> settled = [];
        foreach (var file in files)
        {
            settled.Add(await SettleAsync(file, cancellation));
        }

        return settled;
    }

    /// <summary>The file with the answers and the addresses that were found. Both are saved beside it for the next time.</summary>
    public async Task<InputFile> SettleAsync(InputFile file, CancellationToken cancellation)
    {
        if ((geocoder is null && answers is null) || !ProblemFile.MayBeSheet(file))
        {
            return file;
        }

        // An earlier file of this command may have been answered for.
        file = FolderOptions.WithWhatWasSaved(file, again: true) with { Matches = geocoder is null ? null : matches };
        HashSet<string> asked = [];
        bool IsNew(Question question) => (question.Choices.Count > 0 || question.Takes is not null) && asked.Add(question.Text);
        while (true)
        {
            var reading = ProblemFile.ReadingOf(file);
            if (geocoder is not null && reading.UnknownAddresses.Count > 0)
            {
                file = await GeocodeAsync(file, reading.UnknownAddresses, geocoder, cancellation);
            }
            else if (answers is not null && reading.Questions.FirstOrDefault(IsNew) is { } question)
            {
                file = await AskAsync(file, reading, question, answers, cancellation);
            }
            else
            {
                return file;
            }
        }
    }

    private static QuestionChoice? Interpret(string line, Question question)
    {
        if (int.TryParse(line, out int number) && number >= 1 && number <= question.Choices.Count)
        {
            return question.Choices[number - 1];
        }

        return question.Takes == QuestionChoice.Depot ? new() { Label = line, Option = question.Takes, Value = OptionEscape.Of(line, "") }
            : question.Takes == QuestionChoice.Address && AddressLines.Of(question.About, line) is not null
                ? new() { Label = line, Option = question.Takes, Value = line }
            : null;
    }

    private async Task<InputFile> GeocodeAsync(InputFile file, IReadOnlyList<string> addresses, Geocoder server,
        CancellationToken cancellation)
    {
        string noun = addresses.Count == 1 ? "address" : "addresses";
        terminal.Info($"{file.Name}: asking the geocoder for {Text.Number(addresses.Count)} {noun}");
        try
        {
            foreach (string address in addresses)
            {
                matches[address] = await server.FindAsync(address, cancellation);
            }
        }
        catch (RouterException fault)
        {
            throw new CommandException(fault.Message, ExitCode.Fault);
        }
        finally
        {
            // What was found before a fault need not be asked for again.
            var sure = addresses.SelectMany(address =>
                matches.GetValueOrDefault(address, []).Where(match => match.IsSure).Select(match => match with { Label = address }));
            file = AnswerFiles.AddAddresses(file, [.. sure], terminal);
        }

        return file;
    }

    private async Task<InputFile> AskAsync(InputFile file, SheetReading reading, Question question, TextReader typed,
        CancellationToken cancellation)
    {
        terminal.Info($"{file.Name}: {question.Text}");
        foreach (var (index, choice) in question.Choices.Index())
        {
            terminal.Info($"  {index + 1}  {choice.Label}");
        }

        string free = question.Takes switch
        {
            QuestionChoice.Depot => "a name, or a position such as 53.8, -1.55",
            QuestionChoice.Address => "a position such as 53.8, -1.55",
            _ => "",
        };
        string wanted = question.Choices.Count == 0 ? free : free == "" ? "a number" : $"a number, or {free}";
        QuestionChoice? answer = null;
        while (answer is null)
        {
            terminal.Info($"Type {wanted}. Enter leaves it open.");

            // The console's reader blocks, whatever the token says.
            if ((await Task.Run(typed.ReadLine, cancellation).WaitAsync(cancellation))?.Trim() is not [_, ..] line)
            {
                return file;
            }

            answer = Interpret(line, question);
        }

        return answer.Option == QuestionChoice.Address
            ? AnswerFiles.AddAddresses(file, [AddressLines.Of(question.About, answer.Value)!], terminal)
            : AnswerFiles.AddAnswer(file, reading.Headers, answer, terminal);
    }
}
