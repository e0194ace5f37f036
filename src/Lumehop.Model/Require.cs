using System.Runtime.CompilerServices;

namespace Lumehop.Model;

/// <summary>The guards that keep model objects valid from construction.</summary>
internal static class Require
{
    public static double Finite(double value, [CallerMemberName] string name = "") =>
        double.IsFinite(value) ? value : throw OutOfRange(name, "a finite number");

    public static double NotNegative(double value, [CallerMemberName] string name = "") =>
        double.IsFinite(value) && value >= 0 ? value : throw OutOfRange(name, "finite and not negative");

    public static double Positive(double value, [CallerMemberName] string name = "") =>
        double.IsFinite(value) && value > 0 ? value : throw OutOfRange(name, "finite and above 0");

    public static double Between(double value, double least, double most, [CallerMemberName] string name = "") =>
        value >= least && value <= most ? value : throw OutOfRange(name, FormattableString.Invariant($"between {least} and {most}"));

    public static int Between(int value, int least, int most, [CallerMemberName] string name = "") =>
        (int)Between((double)value, least, most, name);

    /// <summary>Sorts the points of a table by their frequency.</summary>
    public static ImmutableArray<T> Rising<T>(ImmutableArray<T> points, Func<T, double> thz, [CallerMemberName] string name = "") =>
        points.Length != 1 && points.DistinctBy(thz).Count() == points.Length
            ? [.. points.OrderBy(thz)]
            : throw OutOfRange(name, "empty, or two or more points at different frequencies");

    public static string Text(string value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        string.IsNullOrWhiteSpace(value) ? throw OutOfRange(name, "some text") : value;

    private static ModelException OutOfRange(string name, string expected) => new($"{name} must be {expected}.");
}
