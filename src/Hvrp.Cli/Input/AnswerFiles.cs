using System.Text.Json;
using System.Text.Json.Nodes;
using Hvrp.Cli.Output;
using Hvrp.Formats.Columns;
using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets;
using Hvrp.Model;
using Hvrp.Results;

namespace Hvrp.Cli.Input;

/// <summary>
/// Keeps answers in a folder's options file, and addresses in its address book. What cannot be saved still counts for this run.
/// </summary>
internal static class AnswerFiles
{
    public static InputFile AddAnswer(InputFile file, IReadOnlyList<string> headers, QuestionChoice answer, Terminal terminal)
    {
        var all = file.Options.Answers ?? [];
        var old = SheetOptions.SavedFor(all, headers);
        SolveOptions before = new() { Columns = old?.Columns, Depot = old?.Depot, Only = old?.Only };
        var entry = SavedAnswers.Of(headers, SheetOptions.With(before, answer));

        // Answers for fewer headers may serve another export too, and so they stay.
        all = [.. all.Where(other => other != old || old.Headers.Count < headers.Distinct().Count()), entry];
        string path = FolderOptions.OptionsPathOf(file);
        Save(path, "The answer", terminal, () =>
        {
            var options = File.Exists(path) ? JsonNode.Parse(File.ReadAllText(path)) as JsonObject
                ?? throw new JsonException("It is no object.") : [];
            options[SavedAnswers.Option] = JsonSerializer.SerializeToNode(all, HvrpJson.Compact);
            File.WriteAllText(path + ".new", options.ToJsonString(HvrpJson.Indented) + "\n");
            File.Move(path + ".new", path, overwrite: true);
        });

        // A depot is asked for also where the one that was given is not found.
        string? depot = answer.Option == QuestionChoice.Depot ? null : file.Options.Depot;
        return file with { Options = file.Options with { Answers = all, Depot = depot } };
    }

    public static InputFile AddAddresses(InputFile file, IReadOnlyList<AddressMatch> lines, Terminal terminal)
    {
        if (lines.Count == 0)
        {
            return file;
        }

        var old = file.Beside.FirstOrDefault(side => side.Role == SideRole.Addresses);
        var book = AddressLines.Add(old, lines);
        string path = file.AddressBookPath ?? Path.Combine(Path.GetDirectoryName(file.Path)!, book.Name);
        Save(path, lines.Count == 1 ? "The address" : "What was found", terminal, () =>
        {
            byte[] kept = old?.Content ?? [];
            if (!book.Content.AsSpan().StartsWith(kept))
            {
                throw new IOException("Only a CSV file in UTF-8 is added to.");
            }

            File.AppendAllBytes(path, book.Content[kept.Length..]);
        });
        return file with { Beside = [book, .. file.Beside.Where(side => side != old)], AddressBookPath = path };
    }

    private static void Save(string path, string what, Terminal terminal, Action write)
    {
        try
        {
            write();
            terminal.Info($"{what} is saved in {path}.");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or JsonException)
        {
            terminal.Warn($"{what} could not be saved in {path}: {fault.Message}");
        }
    }
}
