using Lumehop.Model;
using static System.FormattableString;

namespace Lumehop.Report.Changes;

/// <summary>Tells whether connections of two plans are the same light through the same cards, whatever their ids and riders.</summary>
internal static class Layout
{
    /// <param name="connection">As the checker scored it, so that its links and parts are filled in.</param>
    public static string Of(Problem problem, Connection connection)
    {
        string forward = Describe(connection);
        if (!problem.Settings.Duplex)
            return forward;
        string back = Describe(connection.Reversed());
        return $"duplex\n{(string.CompareOrdinal(forward, back) <= 0 ? forward : back)}";
    }

    /// <summary>Whether it has optical switches at its ends, in place of transceivers.</summary>
    public static bool IsBehindSwitches(Problem problem, Connection connection) =>
        connection.Role == ConnectionRole.Protection && problem.Settings.ProtectionStyle == ProtectionStyle.OpticalSwitch;

    private static string Describe(Connection connection) => string.Join('\n', connection.Lightpaths.Select(Describe));

    // Slots count from the edge of the band, which may differ between plans; a flexible channel does not.
    private static string Describe(Lightpath lightpath)
    {
        string spectrum = lightpath.Channel is { } channel ? Invariant($"{channel.N} {channel.M}") : Invariant($"{lightpath.Slots.First}");
        string signal = Invariant($"{lightpath.Carriers}\t{lightpath.Transceiver}\t{lightpath.Mode}");
        return string.Join('\t', [.. lightpath.Nodes, .. lightpath.Links, spectrum, signal]);
    }
}
