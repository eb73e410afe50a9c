namespace Hvrp;

/// <summary>A road router gave no usable answer. The message never holds its keys.</summary>
public sealed class RouterException : Exception
{
    internal RouterException(string message, Refusal refusal = Refusal.Other)
        : base(message) => Refusal = refusal;

    internal Refusal Refusal { get; }

    /// <summary>How long the server asks to be left alone.</summary>
    internal TimeSpan? RetryAfter { get; init; }
}

internal enum Refusal
{
    Other,

    /// <summary>The server is away or busy, so a later try may succeed.</summary>
    Passing,

    TooBig,

    /// <summary>One of the places is near no road.</summary>
    OffMap,

    /// <summary>Two of the places are farther apart than the server will measure.</summary>
    TooFar,

    /// <summary>Some of the places are not connected.</summary>
    NoRoute,
}
