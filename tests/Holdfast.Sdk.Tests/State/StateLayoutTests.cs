namespace Holdfast.Sdk.Tests;

public sealed class StateLayoutTests
{
    private enum Mood : byte
    {
        Calm,
        Cross,
    }

    [Fact]
    public void Numbers_enums_nullables_and_nested_structs_come_back()
    {
        var full = new Scalars(Mood.Cross, 1.5m, 7, new Named("inner", new Padded(1, -2)), new Named("", null), true);

        Assert.Equal(full, Load(Save(full), into: default(Scalars)));
        Assert.Equal(default, Load(Save(default(Scalars)), into: full));
    }

    [Fact]
    public void Null_empty_and_full_collections_each_replace_any_other()
    {
        int?[] lengths = [null, 0, 2, 5];
        foreach (var (saved, present) in lengths.SelectMany(first => lengths.Select(second => (first, second))))
        {
            var once = Load(Save(Collections.Of(present, 100)), into: Collections.Of(present, 200));
            var loaded = Load(Save(Collections.Of(saved, 0)), into: once);

            Assert.Equal(Collections.Of(saved, 0).Array, loaded.Array);
            Assert.Equal(Collections.Of(saved, 0).List, loaded.List);
            Assert.Equal(Collections.Of(saved, 0).Queue, loaded.Queue);
        }
    }

    [Fact]
    public void Loading_leaves_alone_the_collections_that_an_entity_was_given_as_the_model_may_share_them()
    {
        var shared = Collections.Of(3, 100);

        Load(Save(Collections.Of(3, 0)), into: shared);

        Assert.Equal(Save(Collections.Of(3, 100)), Save(shared));
    }

    [Fact]
    public void Two_fields_that_held_one_collection_each_get_their_own_back()
    {
        var saved = Save((Collections.Of(3, 0), Collections.Of(3, 100)));
        var (first, _) = Load(saved, into: default((Collections, Collections)));

        Assert.Equal(saved, Save(Load(saved, into: (first, first))));
    }

    [Fact]
    public void Loading_again_reuses_the_collections_so_that_a_rollback_allocates_nothing()
    {
        var once = Load(Save(Collections.Of(3, 0)), into: default(Collections));

        var twice = Load(Save(Collections.Of(3, 100)), into: once);

        Assert.Same(once.Array, twice.Array);
        Assert.Same(once.List, twice.List);
        Assert.Same(once.Queue, twice.Queue);
    }

    [Fact]
    public void Ordered_collections_come_back_in_their_order_with_their_strings_and_ties()
    {
        var saved = Ordered.Of(40);
        var loaded = Load(Save(saved), into: Load(Save(Ordered.Of(3)), into: Ordered.Of(0)));

        Assert.Equal(saved.Names, loaded.Names);
        Assert.Equal(saved.List, loaded.List);
        Assert.Equal(saved.Queue, loaded.Queue);
        Assert.Equal(saved.Stack, loaded.Stack);
        Assert.Equal(saved.Set.ToList(), loaded.Set.ToList());
        Assert.Equal(saved.Sorted.ToList(), loaded.Sorted.ToList());
        Assert.Equal(saved.Added.ToList(), loaded.Added.ToList());
        Assert.Equal(40, loaded.Heap.Count);
        while (saved.Heap.Count > 0)
        {
            Assert.Equal(saved.Heap.Dequeue(), loaded.Heap.Dequeue());
        }
    }

    [Fact]
    public void A_comparer_that_would_be_lost_is_refused() => Assert.Contains(
        "saved with another comparer",
        Assert.Throws<InvalidDataException>(() => Load(Save(Ordered.Of(1)), into: default(Ordered))).Message);

    [Fact]
    public void A_field_that_cannot_be_saved_is_named_with_the_cure()
    {
        Assert.Equal(
            "Holder.Value cannot be saved, as it is a Dictionary<Int32, Int32>. Its order could change when it is "
            + "loaded, so use a SortedDictionary or an OrderedDictionary; keep what never changes in the model; or "
            + "implement ISavesItself.",
            RefusalOf<Dictionary<int, int>>());
        Assert.Contains("so use a SortedSet", RefusalOf<HashSet<int>>());
        Assert.Contains("as it is a Queue<Int32[]>. Its items must be numbers", RefusalOf<Queue<int[]>>());
        Assert.StartsWith("Holder.Value cannot be saved, as it is a Int32[,].", RefusalOf<int[,]>());
        Assert.StartsWith("Holder.Value.Value cannot be saved, as it is a Object.", RefusalOf<Holder<object>>());
    }

    private static string RefusalOf<T>() => Assert.Throws<ArgumentException>(StateLayout.Of<Holder<T>>).Message;

    private static byte[] Save<T>(T state)
        where T : struct
    {
        var bytes = new ByteBuffer();
        Layout<T>.Value.SaveOrLoad(ref state, new StateArchive(bytes));
        return bytes.Span.ToArray();
    }

    private static T Load<T>(byte[] saved, T into)
        where T : struct
    {
        var archive = new StateArchive(saved);
        Layout<T>.Value.SaveOrLoad(ref into, archive);
        archive.EnsureEnd();
        return into;
    }

    private static class Layout<T>
        where T : struct
    {
        public static readonly StateLayout Value = StateLayout.Of<T>();
    }

    private readonly record struct Holder<T>(T Value);

    private readonly record struct Padded(byte Small, long Large);

    private readonly record struct Named(string? Name, Padded? Value);

    private readonly record struct Scalars(Mood Mood, decimal Price, int? Count, Named Inner, Named? Spare, bool IsOn);

    private readonly record struct Ordered(
        string[] Names,
        List<Named> List,
        Queue<string> Queue,
        Stack<int> Stack,
        SortedSet<int> Set,
        SortedDictionary<string, int?> Sorted,
        OrderedDictionary<int, string> Added,
        PriorityQueue<string, int> Heap)
    {
        public static Ordered Of(int count)
        {
            var numbers = Enumerable.Range(0, count).Select(each => each * 7 % 41).ToList();
            var names = numbers.ConvertAll(each => $"n{each}");
            return new(
                [.. names],
                names.ConvertAll(name => new Named(name, null)),
                new(names),
                new(numbers),
                new(numbers, Comparer<int>.Create((one, other) => other.CompareTo(one))),
                new(names.ToDictionary(name => name, name => (int?)name.Length), StringComparer.Ordinal),
                new(numbers.Zip(names, KeyValuePair.Create)),
                new(names.Zip(numbers.Select(each => each % 3))));
        }
    }

    private readonly record struct Collections(Mood[]? Array, List<Padded>? List, Queue<int>? Queue)
    {
        public static Collections Of(int? length, int first)
        {
            var items = Enumerable.Range(first, length ?? 0).ToList();
            return length is null
                ? default
                : new([.. items.Select(item => (Mood)item)], items.ConvertAll(item => new Padded(1, item)), new(items));
        }
    }
}
