using Hvrp.Model.Validation;

namespace Hvrp.Replanning;

/// <summary>Hands out ids that differ from each other and from those reserved, whatever users have called their stops.</summary>
internal sealed class UniqueIds(IEnumerable<string> reserved)
{
    // This leaves room for the number that tells two ids apart.
    private const int Longest = InputLimits.IdLength - 10;

    private readonly HashSet<string> taken = [.. reserved];

    public string Take(string wanted)
    {
        string stem = wanted[..Math.Min(wanted.Length, Longest)], id = stem;
        for (int number = 2; !taken.Add(id); number++)
        {
            id = FormattableString.Invariant($"{stem} ({number})");
        }

        return id;
    }
}
