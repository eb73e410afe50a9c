using System.Collections.ObjectModel;
using System.Text.Json;
using Fastenshtein;
using Hvrp.Formats.Input;
using Hvrp.Model.Validation;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Json;

/// <summary>A JSON object that remembers which fields were asked for, so that every other one can be refused by name.</summary>
internal sealed class JsonFields : Fields
{
    private readonly OrderedDictionary<string, JsonProperty> members = [];
    private readonly List<string> asked = [];
    private readonly List<JsonFields> children = [];
    private readonly string path;
    private readonly string? id;

    public JsonFields(JsonElement element, string path, ErrorList errors, string? id = null)
        : base(errors)
    {
        this.path = path;
        if (element.GetPropertyCount() > InputLimits.Entries)
        {
            throw errors.Fatal(path.Length == 0 ? "input" : path, ProblemValidator.TooMany("fields in one object", InputLimits.Entries));
        }

        var repeated = element.EnumerateObject().Where(member => !members.TryAdd(FieldName.Key(member.Name), member)).ToList();
        this.id = id ?? (members.TryGetValue("id", out var own) ? AsText(own.Value) : null);
        repeated.ForEach(member => Fail(NameOf(member), "Is given twice."));
    }

    /// <summary>Where it is set, it is told of each unknown field, here and in nested objects. Only a slip is then refused.</summary>
    public Action<string>? Ignore { get; set; }

    protected override string ListExample => "[10, 20]";

    public static string Describe(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => "a list",
        _ => Plain(value.GetRawText()),
    };

    public override string Where(string name) => WithId(Path(path, name), id);

    public bool Contains(string name) => members.ContainsKey(FieldName.Key(name));

    public override bool IsNull(string name) => Contains(name) && Value(name) is null;

    public JsonElement? Value(string name)
    {
        asked.Add(name);
        return members.TryGetValue(FieldName.Key(name), out var member) && member.Value.ValueKind != JsonValueKind.Null
            ? member.Value
            : null;
    }

    public override string? Text(string name) => Value(name) is { } value ? ToText(name, value) : null;

    public override double? Number(string name) => Value(name) is { } value ? ToNumber(name, value) : null;

    public override IReadOnlyList<double> Numbers(string name) => Array.ConvertAll(
        Elements(name), item => item.ValueKind == JsonValueKind.String ? ToListed(name, item.GetString()!) : ToNumber(name, item));

    public override IReadOnlyList<string> Names(string name) => [.. Texts(name).Select(text => text.Trim())];

    /// <summary>A list of ids, which keep their spaces.</summary>
    public IReadOnlyList<string> Texts(string name) => [.. Elements(name).Select(item => ToText(name, item) ?? "")];

    public override JsonElement? Data() => Copy("data");

    /// <summary>A copy, free of comments and of the document's memory.</summary>
    public JsonElement? Copy(string name) => Value(name) is { } value ? JsonSerializer.SerializeToElement(value) : null;

    public override JsonFields? Child(string name)
    {
        if (Value(name) is not { } value || !Expect(name, value, JsonValueKind.Object))
        {
            return null;
        }

        children.Add(Nested(name, value));
        return children[^1];
    }

    public JsonFields Nested(string name, JsonElement value) => new(value, Path(path, name), Errors, id) { Ignore = Ignore };

    /// <summary>The members of an object whose names the user chooses.</summary>
    public IEnumerable<JsonProperty> Entries(string name) =>
        Value(name) is { } value && Expect(name, value, JsonValueKind.Object) ? value.EnumerateObject() : [];

    /// <summary>Reads a list of objects. Below the top level, a single object counts as a list of one.</summary>
    public List<T> Items<T>(string name, int most, Func<JsonFields, T> read, bool required = true)
    {
        if (Value(name) is not { } list)
        {
            if (required)
            {
                Fail(name, "Is missing: a list is needed.");
            }

            return [];
        }

        if (path.Length > 0 && list.ValueKind == JsonValueKind.Object)
        {
            return [Nested(name, list).ReadAll(read)];
        }

        if (!Expect(name, list, JsonValueKind.Array))
        {
            return [];
        }

        if (list.GetArrayLength() > most)
        {
            throw Errors.Fatal(Where(name), ProblemValidator.TooMany(name, most));
        }

        // Leaving an item out would shift the places of all later errors.
        bool[] sound = [.. list.EnumerateArray().Select((item, index) => Expect($"{name}[{index}]", item, JsonValueKind.Object))];
        if (sound.Contains(false))
        {
            Errors.ThrowIfAny();
        }

        return [.. list.EnumerateArray().Select((element, index) => Nested($"{name}[{index}]", element).ReadAll(read))];
    }

    /// <summary>An object that gives a number for each name of the user's choice.</summary>
    public IReadOnlyDictionary<string, double> NumbersByName(string name, Func<string, JsonElement, double> read)
    {
        Dictionary<string, double> numbers = [];
        foreach (var entry in Entries(name))
        {
            string field = $"{name}.{Plain(entry.Name)}";
            if (!numbers.TryAdd(entry.Name.Trim(), read(field, entry.Value)))
            {
                Fail(field, "Is given twice.");
            }
        }

        return numbers.Count > 0 ? numbers : ReadOnlyDictionary<string, double>.Empty;
    }

    /// <summary>Reads this object, then refuses whatever <paramref name="read"/> did not ask for, here and in nested objects.</summary>
    public T ReadAll<T>(Func<JsonFields, T> read)
    {
        var result = read(this);
        RefuseUnknown();
        return result;
    }

    /// <summary>Refuses a known field, unless it holds nothing: null, 0, false or an empty list.</summary>
    public void RefuseIfSet(string name, string message)
    {
        if (members.Remove(FieldName.Key(name), out var member) && !IsNothing(member.Value))
        {
            Fail(name, message);
        }
    }

    private static string NameOf(JsonProperty member) => string.IsNullOrWhiteSpace(member.Name) ? Quote(member.Name) : Plain(member.Name);

    // One wrong letter, or two in a long name. Short names differ that little by chance.
    private static bool IsSlipFor(string name, string known) => FieldName.Key(known) is { Length: >= 4 } key
        && Levenshtein.Distance(FieldName.Key(name), key) <= (key.Length >= 8 ? 2 : 1);

    private static bool IsNothing(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Array => value.GetArrayLength() == 0,
        JsonValueKind.Object => value.GetPropertyCount() == 0,
        _ => AsText(value) is not { } text || text == "false" || NumberText.Parse(text, '.') == 0,
    };

    private static string? AsText(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => value.GetString(),

        // Data frames write the id or skill 7 as 7.0.
        JsonValueKind.Number when value.GetRawText() is [.. var whole, '.', '0'] => whole,
        JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => value.GetRawText(),
        _ => null,
    };

    private void RefuseUnknown()
    {
        asked.ForEach(name => members.Remove(FieldName.Key(name)));
        foreach (var member in members.Values)
        {
            if (Ignore is not null && !asked.Exists(known => IsSlipFor(member.Name, known)))
            {
                Ignore(NameOf(member));
                continue;
            }

            string free = asked.Contains("data") && FieldName.Nearest(member.Name, asked) is null
                ? " Your own fields go under \"data\"."
                : "";
            Fail(NameOf(member), $"Unknown field. {FieldName.Advice(member.Name, [.. asked.Distinct()])}{free}");
        }

        children.ForEach(child => child.RefuseUnknown());
    }

    /// <summary>A single value counts as a list of one.</summary>
    public JsonElement[] Elements(string name) => Value(name) switch
    {
        null => [],
        { ValueKind: JsonValueKind.Array } list => list.GetArrayLength() <= InputLimits.Entries
            ? [.. list.EnumerateArray()]
            : throw Errors.Fatal(Where(name), ProblemValidator.TooMany("entries", InputLimits.Entries)),
        { } single => [single],
    };

    private bool Expect(string name, JsonElement value, JsonValueKind kind)
    {
        if (value.ValueKind != kind)
        {
            Fail(name, $"Must be {(kind == JsonValueKind.Array ? "a list" : "an object")}, but is {Describe(value)}.");
        }

        return value.ValueKind == kind;
    }

    public string? ToText(string name, JsonElement value)
    {
        string? text = AsText(value);
        if (text is null)
        {
            Fail(name, $"Must be a single value, but is {Describe(value)}.");
        }

        return text;
    }

    public double ToNumber(string name, JsonElement value) =>
        value.ValueKind == JsonValueKind.Number && value.TryGetDouble(out double number) ? number
        : ToText(name, value) is { } text ? ToNumber(name, text) : double.NaN;
}
