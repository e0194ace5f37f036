using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Lumehop.Formats;

/// <summary>
/// The JSON keys of a record of coherent equipment: its public init properties, in camel case. They come from the type itself,
/// so that no figure which physics uses can be missing from a plan file.
/// </summary>
internal sealed class RecordShape
{
    private static readonly ConcurrentDictionary<Type, RecordShape> Known = [];

    private readonly Type _type;

    private RecordShape(Type type)
    {
        _type = type;
        NullabilityInfoContext nullability = new();
        Keys = [.. type.GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => property.CanWrite)
            .OrderBy(property => property.MetadataToken)
            .Select(property => new Key(
                JsonNamingPolicy.CamelCase.ConvertName(property.Name),
                property,
                IsRequired: property.IsDefined(typeof(RequiredMemberAttribute)),
                MayBeNull: nullability.Create(property).ReadState == NullabilityState.Nullable))];
    }

    public ImmutableArray<Key> Keys { get; }

    /// <summary>The key by which a list of such records is looked up, if they have names.</summary>
    public Key? NameKey => Keys.FirstOrDefault(key => key.Name == "name");

    public static RecordShape Of(Type type) => Known.GetOrAdd(type, static record => new RecordShape(record));

    /// <summary>The T of an <see cref="ImmutableArray{T}"/>; null for any other type.</summary>
    public static Type? EntryOf(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(ImmutableArray<>) ? type.GenericTypeArguments[0] : null;

    public static IEnumerable<object> Entries(object? list) => (list as IEnumerable)?.Cast<object>() ?? [];

    /// <summary>A record that may still be filled in: a copy of the basis, or a blank one.</summary>
    public object Start(object? basis) =>
        basis is null ? Activator.CreateInstance(_type)! : _type.GetMethod("<Clone>$")!.Invoke(basis, parameters: null)!;

    internal sealed record Key(string Name, PropertyInfo Property, bool IsRequired, bool MayBeNull)
    {
        public Type Type => Nullable.GetUnderlyingType(Property.PropertyType) ?? Property.PropertyType;

        public object? Get(object record) => Property.GetValue(record);

        /// <summary>Runs the property's own guard, whose exception passes through.</summary>
        public object Set(object record, object? value)
        {
            Property.SetValue(record, value, BindingFlags.DoNotWrapExceptions, binder: null, index: null, culture: null);
            return record;
        }
    }
}
