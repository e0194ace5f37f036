using System.Collections;
using System.Reflection;
using Lumehop.Formats;

namespace Lumehop.Tests.Core;

public sealed class SettingTableTests : IDisposable
{
    private readonly Workspace _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public void Each_single_valued_setting_of_the_model_is_declared()
    {
        IEnumerable<PropertyInfo> settings = typeof(ProblemSettings).GetProperties()
            .Where(property => property.PropertyType.IsValueType && !property.PropertyType.IsAssignableTo(typeof(IEnumerable)));

        Assert.All(settings, property => Assert.Contains(Declaration(property.Name), SettingTable.All));

        static object? Declaration(string name) => typeof(SettingTable).GetProperty(name)?.GetValue(null);
    }

    [Theory]
    [InlineData("--reach-km 2500")]
    [InlineData("--wavelengths 12 --duplex --max-fill 0.5")]
    [InlineData("--qot coherent --one-way --split --load actual")]
    [InlineData("--protect node --unprotectable best-effort --protection-style switch")]
    public void Each_option_changes_the_settings_and_growth_inherits_them(string options)
    {
        string earlier = _files.PathOf("earlier.json");
        Tool.Run(_files.Plan([.. options.Split(' '), "--iterations", "10", "--out", earlier]));
        ProblemSettings stored = PlanFile.Read(earlier).Problem.Settings;

        LoadedProblem grown = ProblemLoader.Load(new ProblemInputs { ExistingFile = earlier, TrafficFile = _files.Traffic });

        Assert.NotEqual(new ProblemSettings { Wavelengths = stored.Wavelengths }, stored);
        Assert.Equal(stored, grown.Problem.Settings);
    }

    [Fact]
    public void Inputs_with_equal_settings_are_equal()
    {
        ProblemInputs one = new() { MaxFill = 0.5, Duplex = true }, other = new() { Duplex = true, Wavelengths = 8, MaxFill = 0.5 };

        Assert.NotEqual(one, other);
        Assert.NotEqual(one, one with { MaxFill = 0.6 });
        Assert.Single(new HashSet<ProblemInputs> { one, other with { Wavelengths = null } });
    }

    [Fact]
    public void Values_from_a_library_caller_are_checked_for_range()
    {
        ProblemInputs inputs = _files.Inputs with { ReachKm = double.NaN, Wavelengths = 0, MaxFill = 1.5 };

        InputException fault = Assert.Throws<InputException>(() => ProblemLoader.Load(inputs));

        Assert.Equal(["--reach-km", "--wavelengths", "--max-fill"], fault.Errors.Select(error => error.File));
    }
}
