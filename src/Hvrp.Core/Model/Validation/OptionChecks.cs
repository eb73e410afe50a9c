namespace Hvrp.Model.Validation;

internal static class OptionChecks
{
    private const double WeekInSeconds = 7 * 24 * 3600;
    private const int MostThreads = 1024;
    private const int WidestFanOut = 256;

    public static void Check(SolveOptions options, ErrorList errors, Func<string, string> where)
    {
        var subject = new Subject(errors, (_, _, field) => where(field), Part.Problem);
        subject.Positive("timeLimit", options.TimeLimit, 0, WeekInSeconds);
        subject.Range("iterations", options.Iterations, 1, InputLimits.Magnitude);
        subject.Amount("gap", options.Gap);
        subject.Amount("moveCost", options.MoveCost);
        subject.Amount("balanceSlack", options.BalanceSlack);
        subject.Amount("margin", options.Margin);
        subject.Range("threads", options.Threads, 1, MostThreads);
        subject.Range("fanOut", options.FanOut, 1, WidestFanOut);
        Defined(subject, "method", options.Method);
        Defined(subject, "objective", options.Objective);
        Defined(subject, "rounding", options.Rounding);
        Defined(subject, "balance", options.Balance);
        if (options is { Balance: not null, Method: Method.Paper })
        {
            subject.Fail("balance", "The paper's algorithm knows no balance. Use the method 'best'.");
        }

        if (options is { TimeLimit: not null, Iterations: not null })
        {
            subject.Fail("iterations", "A work budget replaces the time limit: give one of the two.");
        }
    }

    private static void Defined<T>(Subject subject, string field, T? value)
        where T : struct, Enum
    {
        if (value is { } given && !Enum.IsDefined(given))
        {
            subject.Fail(field, $"Must be one of {string.Join(", ", Enum.GetNames<T>())}.");
        }
    }
}
