using Microsoft.Data.Sqlite;
using ServerlessPond.Monitoring;

namespace ServerlessPond.Sqlite;

/// <summary>
/// One connection to the store's file, which threads take in turn. Other processes may have the file open too.
/// </summary>
public sealed class Database : IDisposable
{
    private const int BusyTimeoutMilliseconds = 30_000;

    private readonly Lock turn = new();
    private readonly Dictionary<string, SqliteCommand> prepared = [];
    private readonly SqliteConnection connection;
    private bool isDisposed;

    /// <summary>Opens the file, and makes it if it is missing. With no path, the store is in memory.</summary>
    /// <exception cref="InputException">The file cannot be opened, or is not a store of this release.</exception>
    public Database(string? path)
    {
        var source = path is null ? ":memory:" : Path.GetFullPath(path);
        var settings = new SqliteConnectionStringBuilder { DataSource = source, Pooling = false };
        connection = new SqliteConnection(settings.ConnectionString);
        try
        {
            connection.Open();
            Execute($"PRAGMA busy_timeout = {BusyTimeoutMilliseconds}");
            Transact(() =>
            {
                Schema.CreateOrCheck(this, Path.GetFileName(source));
                return true;
            });

            // A full sync keeps a commit through a power cut, which is when a farm needs its alerts most.
            Execute("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL");
        }
        catch (Exception error) when (error is SqliteException or InputException)
        {
            Dispose();
            throw new InputException($"Cannot use {source} as a store. {error.Message}", error);
        }
    }

    /// <summary>The full path of the store's file.</summary>
    public string FilePath => connection.DataSource;

    private bool IsInTransaction => SQLitePCL.raw.sqlite3_get_autocommit(connection.Handle) == 0;

    public void Dispose()
    {
        lock (turn)
        {
            isDisposed = true;
            foreach (var command in prepared.Values)
            {
                command.Dispose();
            }

            connection.Dispose();
        }
    }

    /// <summary>
    /// Runs a statement, whose arguments are <c>?1</c>, <c>?2</c> and so on, and says how many rows it changed.
    /// </summary>
    internal int Execute(string sql, params ReadOnlySpan<object?> arguments)
    {
        lock (turn)
        {
            return Bind(sql, arguments).ExecuteNonQuery();
        }
    }

    internal List<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params ReadOnlySpan<object?> arguments)
    {
        lock (turn)
        {
            using var reader = Bind(sql, arguments).ExecuteReader();
            List<T> results = [];
            while (reader.Read())
            {
                results.Add(read(reader));
            }

            return results;
        }
    }

    /// <summary>Keeps what <paramref name="work"/> changes if it returns true, and undoes it otherwise.</summary>
    internal bool Transact(Func<bool> work)
    {
        lock (turn)
        {
            Execute("BEGIN IMMEDIATE");
            try
            {
                var keep = work();
                Execute(keep ? "COMMIT" : "ROLLBACK");
                return keep;
            }
            finally
            {
                // After some faults, such as a full disk, SQLite has rolled back by itself.
                if (IsInTransaction)
                {
                    Execute("ROLLBACK");
                }
            }
        }
    }

    private SqliteCommand Bind(string sql, ReadOnlySpan<object?> arguments)
    {
        ObjectDisposedException.ThrowIf(isDisposed, this);
        if (!prepared.TryGetValue(sql, out var command))
        {
            command = Prepare(sql, arguments.Length);
            prepared[sql] = command;
        }

        for (var i = 0; i < arguments.Length; i++)
        {
            command.Parameters[i].Value = arguments[i] ?? DBNull.Value;
        }

        return command;
    }

    private SqliteCommand Prepare(string sql, int argumentCount)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        for (var number = 1; number <= argumentCount; number++)
        {
            command.Parameters.Add(new SqliteParameter { ParameterName = $"?{number}" });
        }

        return command;
    }
}
