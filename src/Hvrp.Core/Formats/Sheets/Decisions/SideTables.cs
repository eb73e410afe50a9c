using Hvrp.Formats.Input;
using Hvrp.Formats.Sheets.Tables;
using static Hvrp.Model.Validation.Wording;

namespace Hvrp.Formats.Sheets.Decisions;

/// <summary>Finds the table in a file of vehicles, depots or addresses.</summary>
internal static class SideTables
{
    /// <summary>Messages about it name its file.</summary>
    public static Table Read(SideFile file, ReadContext problem)
    {
        var (context, role) = (new ReadContext(file.Name), SideFile.NameOf(file.Role));
        try
        {
            var tables = TableFiles.Read(file.Content, context)
                ?? throw context.Refusal($"This is no table. The {role} are read from a CSV file or an .xlsx workbook.");
            context.Errors.ThrowIfAny();
            var table = TableRoles.InSideFile(tables, file.Role)
                ?? throw context.Refusal($"It is not clear which sheet has the {role}. Name it \"{file.Role}\".");
            if (tables.Except([table]).Select(other => other.Sheet ?? other.Names).ToList() is [_, ..] unread)
            {
                context.Warn($"These sheets were not read: {Listed(unread)}.");
            }

            context.Warnings.ForEach(warning => problem.Warn($"{Plain(file.Name)}: {warning}"));
            problem.Used.Add(file);
            return table.Rows.Count > 0 || file.Role == SideRole.Addresses ? table with { File = file.Name }
                : throw context.Refusal($"The file has a header, but no {role}.");
        }
        catch (InvalidProblemException refusal)
        {
            throw new InvalidProblemException([.. refusal.Errors.Select(error =>
                error.Where == file.Name ? error : error with { Where = $"{Plain(file.Name)}, {error.Where}" })]);
        }
    }
}
