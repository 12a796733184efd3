#if !NET9_0_OR_GREATER
namespace System.Linq;

/// <summary>The operators that tests use and .NET 8 lacks.</summary>
internal static class Net8LinqPolyfills
{
    public static IEnumerable<(int Index, T Item)> Index<T>(this IEnumerable<T> items) => items.Select((item, index) => (index, item));

    public static IEnumerable<KeyValuePair<TKey, int>> CountBy<T, TKey>(this IEnumerable<T> items, Func<T, TKey> keyOf) =>
        items.GroupBy(keyOf, (key, group) => KeyValuePair.Create(key, group.Count()));
}
#endif
