using System.Runtime.CompilerServices;
using System.Threading.Tasks.Sources;

namespace PointMap.Polling;

#pragma warning disable CA1822 // The compiler calls a builder's members on an instance.

/// <summary>
/// Builds async methods that allocate nothing once warm. The BCL's pooling builder keeps one box for each thread and
/// core, so it allocates when calls start on one thread and end on another, or when several buses poll at once.
/// </summary>
internal struct PooledBuilder<T>
{
    private Promise? _promise;
    private T _result;

    public readonly ValueTask<T> Task => _promise is null ? new(_result) : new(_promise, _promise.Core.Version);

    internal readonly ValueTask UntypedTask => _promise is null ? default : new(_promise, _promise.Core.Version);

    public static PooledBuilder<T> Create() => default;

    public readonly void Start<TMachine>(ref TMachine machine)
        where TMachine : IAsyncStateMachine => machine.MoveNext();

    public readonly void SetStateMachine(IAsyncStateMachine machine)
    {
    }

    public void SetResult(T result)
    {
        if (_promise is null)
            _result = result;
        else
            _promise.Core.SetResult(result);
    }

    public void SetException(Exception exception) => (_promise ??= new Promise()).Core.SetException(exception);

    public void AwaitOnCompleted<TAwaiter, TMachine>(ref TAwaiter awaiter, ref TMachine machine)
        where TAwaiter : INotifyCompletion
        where TMachine : IAsyncStateMachine => awaiter.OnCompleted(Suspend(ref machine));

    public void AwaitUnsafeOnCompleted<TAwaiter, TMachine>(ref TAwaiter awaiter, ref TMachine machine)
        where TAwaiter : ICriticalNotifyCompletion
        where TMachine : IAsyncStateMachine => awaiter.UnsafeOnCompleted(Suspend(ref machine));

    private Action Suspend<TMachine>(ref TMachine machine)
        where TMachine : IAsyncStateMachine
    {
        if (_promise is not Box<TMachine> box)
        {
            // This builder is a field of the machine, so the copy must be taken after it knows its box.
            _promise = box = Box<TMachine>.Rent();
            box.Machine = machine;
        }

        box.Context = ExecutionContext.Capture();
        return box.Resume;
    }

    private class Promise : IValueTaskSource<T>, IValueTaskSource
    {
        internal ManualResetValueTaskSourceCore<T> Core;

        public virtual T GetResult(short token) => Core.GetResult(token);

        void IValueTaskSource.GetResult(short token) => GetResult(token);

        public ValueTaskSourceStatus GetStatus(short token) => Core.GetStatus(token);

        public void OnCompleted(Action<object?> continuation, object? state, short token, ValueTaskSourceOnCompletedFlags flags) =>
            Core.OnCompleted(continuation, state, token, flags);
    }

    private sealed class Box<TMachine> : Promise
        where TMachine : IAsyncStateMachine
    {
        internal TMachine? Machine;

        /// <summary>It grows to the most calls that were ever under way at once.</summary>
        private static readonly Stack<Box<TMachine>> Pool = [];

        private Box() => Resume = Run;

        public Action Resume { get; }

        public ExecutionContext? Context { get; set; }

        public static Box<TMachine> Rent()
        {
            lock (Pool)
                return Pool.TryPop(out var box) ? box : new();
        }

        /// <summary>A box whose method threw is left to the collector.</summary>
        public override T GetResult(short token)
        {
            var result = Core.GetResult(token);
            Core.Reset();
            Machine = default;
            Context = null;
            lock (Pool)
                Pool.Push(this);
            return result;
        }

        private void Run()
        {
            if (Context is { } context)
                ExecutionContext.Run(context, static box => ((Box<TMachine>)box!).Machine!.MoveNext(), this);
            else
                Machine!.MoveNext();
        }
    }
}

/// <summary>As <see cref="PooledBuilder{T}"/>, for a method without a result.</summary>
internal struct PooledBuilder
{
    private PooledBuilder<bool> _inner;

    public readonly ValueTask Task => _inner.UntypedTask;

    public static PooledBuilder Create() => default;

    public readonly void Start<TMachine>(ref TMachine machine)
        where TMachine : IAsyncStateMachine => machine.MoveNext();

    public readonly void SetStateMachine(IAsyncStateMachine machine)
    {
    }

    public void SetResult() => _inner.SetResult(true);

    public void SetException(Exception exception) => _inner.SetException(exception);

    public void AwaitOnCompleted<TAwaiter, TMachine>(ref TAwaiter awaiter, ref TMachine machine)
        where TAwaiter : INotifyCompletion
        where TMachine : IAsyncStateMachine => _inner.AwaitOnCompleted(ref awaiter, ref machine);

    public void AwaitUnsafeOnCompleted<TAwaiter, TMachine>(ref TAwaiter awaiter, ref TMachine machine)
        where TAwaiter : ICriticalNotifyCompletion
        where TMachine : IAsyncStateMachine => _inner.AwaitUnsafeOnCompleted(ref awaiter, ref machine);
}
