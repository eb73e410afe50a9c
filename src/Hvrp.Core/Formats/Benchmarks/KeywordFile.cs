using System.Text;
using Hvrp.Formats.Input;
using Hvrp.Model.Validation;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Benchmarks;

/// <summary>One line of numbers.</summary>
internal sealed record NumberRow(int Line, double[] Values)
{
    /// <summary>The name of a place, after its coordinates.</summary>
    public string? Label { get; init; }
}

/// <summary>A keyword with its value, or a section with its rows.</summary>
internal sealed record Entry(string Key, int Line, string Text, List<NumberRow> Rows)
{
    public string Where => $"line {Line}";
}

/// <summary>The syntax that TSPLIB and VRPLIB share: <c>KEY: value</c> lines and sections of numbers.</summary>
internal sealed class KeywordFile
{
    /// <summary>As a table's width: each row is a list of its own length.</summary>
    public const int AnyWidth = -1;

    private const int MostKeywords = 100;

    private readonly OrderedDictionary<string, Entry> entries = [];
    private readonly HashSet<string> asked = ["COMMENT", "EDGE_WEIGHT_FORMAT", "EDGE_WEIGHT_SECTION", "EDGE_WEIGHT_UNIT_OF_MEASUREMENT"];
    private readonly ReadContext context;
    private int numbersLeft = InputLimits.DocumentBytes / sizeof(double);

    public KeywordFile(Stream content, ReadContext context)
    {
        this.context = context;
        var words = new WordScanner(content, context);
        while (words.HasNumber() ? throw words.Fatal("Numbers stand outside a section.") : words.HasWord())
        {
            string key = Encoding.UTF8.GetString(words.ReadUntil(": \t"u8)).ToUpperInvariant();
            if (key == "EOF")
            {
                if (words.HasNumber() || words.HasWord())
                {
                    context.Warn($"The text after EOF, from {words.Where} on, was not read.");
                }

                break;
            }

            words.Skip(':');
            ReadEntry(key, words);
        }

        Renumber();
    }

    /// <summary>The nodes' numbers in the file, in their order. Null if they count from 1.</summary>
    public double[]? OwnNumbers { get; private set; }

    public TravelMatrix? Weights { get; private set; }

    public int Dimension =>
        Count("DIMENSION", InputLimits.Targets + 1) ?? throw context.Refusal("DIMENSION is missing, or comes too late.");

    public Entry? Find(string key)
    {
        asked.Add(key);
        return entries.GetValueOrDefault(key);
    }

    /// <summary>The first word of a value, in capitals: a remark may follow it.</summary>
    public string? Word(string key) => Find(key)?.Text.Split(' ', '\t', '(')[0].ToUpperInvariant();

    public double? Number(string key) => Find(key) is not { } entry ? null
        : NumberText.TryParse(Encoding.UTF8.GetBytes(Word(key)!), out double value) ? value
        : throw context.Errors.Fatal(entry.Where, $"{key}: {NumberText.NotANumber(entry.Text)}");

    public int? Count(string key, int most) => Number(key) is not { } count ? null
        : double.IsInteger(count) && count >= 1 && count <= most ? (int)count
        : throw context.Errors.Fatal(entries[key].Where, $"{key} must be a whole number from 1 to the limit of {Show(most)}.");

    /// <summary>A section with a row for each number from 1 to <paramref name="count"/>, in that order and without the numbers.</summary>
    public NumberRow[]? Table(string key, int count, int? width)
    {
        if (Find(key) is not { } section)
        {
            return null;
        }

        var table = new NumberRow[count];
        bool sound = true;
        foreach (var row in section.Rows)
        {
            double number = row.Values[0];
            int wanted = width == AnyWidth ? row.Values.Length - 1 : width ?? Math.Max(1, section.Rows[0].Values.Length - 1);
            string? fault = row.Values.Length != wanted + 1
                ? $"A row of {key} needs {wanted + 1} numbers, but this has {row.Values.Length}."
                : !double.IsInteger(number) || number < 1 || number > count
                    ? $"The rows of {key} count from 1 to {count}, not {Show(number)}."
                : table[(int)number - 1] is { } first ? $"Duplicate id: {number} is already used at line {first.Line}." : null;
            if (fault is null)
            {
                table[(int)number - 1] = row with { Values = row.Values[1..] };
            }
            else
            {
                sound = false;
                context.Errors.Add($"line {row.Line}", fault);
            }
        }

        int missing = Array.IndexOf(table, null);
        if (sound && missing >= 0)
        {
            context.Errors.Add(section.Where, $"{key} has {section.Rows.Count} rows but needs {count}: number {missing + 1} is missing.");
        }

        return missing < 0 ? table : null;
    }

    /// <summary>Refuses each keyword that nothing has asked for.</summary>
    public void RefuseUnknown()
    {
        foreach (var entry in entries.Values.Where(entry => !asked.Contains(entry.Key)))
        {
            string hint = FieldName.Nearest(entry.Key, asked.Except(entries.Keys)) is { } nearest ? $" Did you mean {nearest}?" : "";
            context.Errors.Add(entry.Where, $"{Plain(entry.Key)} is not supported.{hint}");
        }
    }

    /// <summary>Lets nodes have any distinct numbers, in files whose sections name a node only at the start of its row.</summary>
    private void Renumber()
    {
        string[] plain = ["NODE_COORD", "DISPLAY_DATA", "EDGE_WEIGHT", "DEMAND", "TIME_WINDOW", "SERVICE_TIME", "DEPOT"];
        var sections = entries.Values.Where(entry => entry.Key.EndsWith("_SECTION", StringComparison.Ordinal)).ToList();
        double[] numbers = [.. entries.GetValueOrDefault("NODE_COORD_SECTION")?.Rows.Select(row => row.Values[0]) ?? []];
        if (numbers.All(number => number >= 1 && number <= numbers.Length)
            || !numbers.All(number => double.IsInteger(number) && number >= 0)
            || numbers.Distinct().Count() < numbers.Length || !sections.TrueForAll(section =>
                plain.Contains(section.Key[..^"_SECTION".Length])))
        {
            return;
        }

        // A number that no node has becomes one that is refused.
        var positions = numbers.Index().ToDictionary(node => node.Item, node => node.Index + 1.0);
        foreach (var (section, row) in sections.SelectMany(section => section.Rows.Select(row => (section, row))))
        {
            for (int place = 0; place < (section.Key == "DEPOT_SECTION" ? row.Values.Length : 1); place++)
            {
                row.Values[place] = row.Values[place] == -1 ? -1 : positions.GetValueOrDefault(row.Values[place]);
            }
        }

        OwnNumbers = numbers;
        context.Warn("The nodes are numbered from 1 in the order of their coordinates. Each one's own number is in its data.");
    }

    private void ReadEntry(string key, WordScanner words)
    {
        bool isSection = key.EndsWith("_SECTION", StringComparison.Ordinal), isRemark = key == "COMMENT";
        int line = words.Line;
        byte[] text = !isSection && words.HasWord(onThisLine: true) ? words.ReadUntil([]) : [];
        if (isRemark)
        {
            return;
        }

        var entry = new Entry(key, line, TextEncodings.Decode(text, context).Trim().Trim('"'), []);
        if (!entries.TryAdd(key, entry) || entries.Count > MostKeywords)
        {
            throw words.Fatal(
                entries.Count > MostKeywords ? ProblemValidator.TooMany("keywords", MostKeywords) : $"{Plain(key)} is given twice.");
        }

        if (key == "EDGE_WEIGHT_SECTION")
        {
            Weights = EdgeWeights.Read(words, Dimension, Word("EDGE_WEIGHT_FORMAT") ?? "", context);
        }

        while (isSection && words.HasNumber())
        {
            bool isOfPlaces = key is "NODE_COORD_SECTION" or "DISPLAY_DATA_SECTION";
            var row = new NumberRow(words.Line, isOfPlaces ? words.ReadRow(beforeLabel: 3) : words.ReadRow());
            string rest = isOfPlaces && words.HasWord(onThisLine: true) ? TextEncodings.Decode(words.ReadUntil([]), context) : "";
            entry.Rows.Add(rest is [not '#', ..] ? row with { Label = rest.Trim().Trim('"') } : row);
            numbersLeft -= entry.Rows[^1].Values.Length;
            if (entry.Rows.Count > InputLimits.Targets + 1 || numbersLeft < 0)
            {
                throw words.Fatal($"{Plain(key)} is too long: the limit is {Show(InputLimits.Targets)} targets.");
            }
        }
    }
}
