using System.Runtime.Intrinsics;

namespace Lumehop.Physics;

/// <summary>
/// Up to four impairments that add up along a route and do not depend on other lightpaths. None is negative, and more of
/// one never helps. Only the quality model knows what each stands for.
/// </summary>
internal readonly struct RouteTerms(Vector256<double> values)
{
    public const int Count = 4;

    private readonly Vector256<double> _values = values;

    public RouteTerms(double first, double second = 0, double third = 0, double fourth = 0)
        : this(Vector256.Create(first, second, third, fourth))
    {
    }

    public double this[int index] => _values[index];

    public static RouteTerms operator +(RouteTerms a, RouteTerms b) => new(a._values + b._values);

    public bool IsNoWorseThan(RouteTerms other) => Vector256.LessThanOrEqualAll(_values, other._values);
}
