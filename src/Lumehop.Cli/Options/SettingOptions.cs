using System.CommandLine;
using Lumehop.Formats;

namespace Lumehop.Cli.Options;

/// <summary>The command-line options of every setting in <see cref="SettingTable"/>.</summary>
internal sealed class SettingOptions
{
    private readonly Dictionary<SettingOption, Option> _options =
        SettingTable.All.SelectMany(setting => setting.Options).ToDictionary(declared => declared, Create);

    public IEnumerable<Option> Of(params IEnumerable<ProblemSetting> settings) =>
        settings.SelectMany(setting => setting.Options).Select(declared => _options[declared]);

    /// <summary>The inputs, with each setting that the command line states.</summary>
    public ProblemInputs Read(ParseResult parsed, ProblemInputs inputs)
    {
        foreach (ProblemSetting setting in SettingTable.All)
        {
            SettingOption[] given = [.. setting.Options.Where(declared => ValueOf(parsed, declared) is not null)];
            if (given is [var first, var second, ..])
                throw new InputException(first.Flag, line: null, $"It contradicts {second.Flag}.", "Leave out one of the two.");
            if (given is [var only])
                inputs = inputs.With(setting, ValueOf(parsed, only));
        }

        return inputs;
    }

    private static Option Create(SettingOption declared) => declared.Syntax is { } syntax
        ? OptionFactory.Parsed<object>(declared.Flag, declared.Help, syntax)
        : OptionFactory.Flag(declared.Flag, declared.Help);

    private object? ValueOf(ParseResult parsed, SettingOption declared)
    {
        if (_options[declared] is Option<bool> flag)
            return parsed.GetValue(flag) ? declared.SwitchValue : null;
        return parsed.GetValue((Option<object?>)_options[declared]);
    }
}
