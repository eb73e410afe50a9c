using System.Runtime.CompilerServices;
using System.Text;
using Hvrp.Formats.Input;
using Hvrp.Model.Validation;

namespace Hvrp.Formats.Benchmarks;

/// <summary>Streams the words of a text file and counts its lines, whichever way they end.</summary>
internal sealed class WordScanner(Stream content, ReadContext context)
{
    /// <summary>Far more than any word or header line needs.</summary>
    private const int Lookahead = 4 << 10;

    private readonly byte[] buffer = new byte[64 * Lookahead];
    private int position;
    private int filled;
    private bool drained;
    private byte previous;

    public int Line { get; private set; } = 1;

    public string Where => $"line {Line}";

    /// <summary>Moves to the next word and says whether there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool HasWord(bool onThisLine = false)
    {
        for (; ; position++)
        {
            if (filled - position < Lookahead && !drained)
            {
                Refill();
            }

            if (position == filled)
            {
                return false;
            }

            byte next = buffer[position];
            if (next > ' ')
            {
                previous = next;
                return true;
            }

            if (next is (byte)'\n' or (byte)'\r')
            {
                if (onThisLine)
                {
                    return false;
                }

                Line += next == '\n' && previous == '\r' ? 0 : 1;
            }

            previous = next;
        }
    }

    /// <summary>Moves to the next word that is not in a remark after "#", and says whether it starts as a number does.</summary>
    public bool HasNumber()
    {
        while (HasWord() && buffer[position] == '#')
        {
            ReadUntil([]);
        }

        return position < filled && buffer[position] is (>= (byte)'0' and <= (byte)'9') or (byte)'-' or (byte)'+' or (byte)'.';
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ReadNumber()
    {
        int start = position;
        while (position < filled && buffer[position] > ' ')
        {
            position++;
        }

        var word = buffer.AsSpan(start..position);
        return word.Length < Lookahead && NumberText.TryParse(word, out double value) && double.IsFinite(value)
            ? value
            : throw Fatal(NumberText.NotANumber(Encoding.UTF8.GetString(word)));
    }

    /// <summary>The numbers on the next line that has any.</summary>
    /// <param name="beforeLabel">After this many numbers, a word ends the row and is left to be read.</param>
    public double[] ReadRow(int beforeLabel = int.MaxValue)
    {
        var numbers = new List<double>();
        for (bool more = HasNumber() || HasWord(); more && buffer[position] != '#'; more = HasWord(onThisLine: true))
        {
            if (numbers.Count == beforeLabel && buffer[position] is (byte)'"' or >= (byte)'A')
            {
                break;
            }

            numbers.Add(numbers.Count < InputLimits.Entries
                ? ReadNumber()
                : throw Fatal(ProblemValidator.TooMany("numbers on this line", InputLimits.Entries)));
        }

        return [.. numbers];
    }

    /// <summary>The text up to one of <paramref name="stops"/> or the end of the line.</summary>
    public byte[] ReadUntil(ReadOnlySpan<byte> stops)
    {
        int start = position;
        while (position < filled && buffer[position] is not ((byte)'\n' or (byte)'\r') && !stops.Contains(buffer[position]))
        {
            position++;
        }

        return position < filled || drained ? buffer[start..position] : throw Fatal("The line is too long.");
    }

    /// <summary>Passes over a mark such as the colon after a keyword, if it comes next on this line.</summary>
    public void Skip(char mark) => position = HasWord(onThisLine: true) && buffer[position] == mark ? position + 1 : position;

    public InvalidProblemException Fatal(string message) => context.Errors.Fatal(Where, message);

    private void Refill()
    {
        buffer.AsSpan(position..filled).CopyTo(buffer);
        (filled, position) = (filled - position, 0);
        filled += content.ReadAtLeast(buffer.AsSpan(filled), buffer.Length - filled, throwOnEndOfStream: false);
        drained = filled < buffer.Length;
    }
}
