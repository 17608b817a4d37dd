package dev.multibeam.survey.cache;

import dev.multibeam.model.InputException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Finds a value in memory, else in the cache folder, else computes it once and keeps it in both. Thread-safe. */
public final class Cache implements AutoCloseable {
    private static final MemoryCache MEMORY = new MemoryCache(MemoryCache.DEFAULT_BUDGET);
    private static final Map<String, FutureTask<?>> RUNNING = new ConcurrentHashMap<>();
    private static final Set<Path> REPORTED = ConcurrentHashMap.newKeySet();

    private final MemoryCache memory;
    private final Path folder;
    private final String prefix;
    private final long limit;
    private final @Nullable Store disk;
    private final Consumer<String> notices;
    private final AtomicBoolean closed = new AtomicBoolean();

    /** Computes a value that is not cached. */
    public interface Loader<T> {
        T load() throws IOException;
    }

    /**
     * Uses a cache folder, which is created when first written to.
     *
     * @param limit bytes that the folder may hold
     * @param notices is told, once per process and folder, when the folder cannot be written
     */
    public Cache(Path folder, long limit, Consumer<String> notices) {
        this(
                MEMORY,
                folder.toAbsolutePath().normalize(),
                Store.at(folder.toAbsolutePath().normalize(), limit),
                notices);
    }

    /** A cache that never touches the disk, for data that will not be seen again. Caches of one name share entries. */
    public static Cache inMemory(String name) {
        return new Cache(MEMORY, Path.of(name), null, notice -> {});
    }

    /** A cache with memory of its own, of at most so many bytes, which is freed with it. Its keys must be its own too. */
    public static Cache inMemory(long budget) {
        return new Cache(new MemoryCache(budget), Path.of(""), null, notice -> {});
    }

    private Cache(MemoryCache memory, Path folder, @Nullable Store disk, Consumer<String> notices) {
        this.memory = memory;
        this.folder = folder;
        this.prefix = folder + "\n";
        this.limit = disk == null ? 0 : disk.room();
        this.disk = disk;
        this.notices = notices;
        memory.retain(prefix);
    }

    /** Sets the bytes of memory that the caches of the whole process share. They never get more than half the heap. */
    public static void setMemory(long bytes) {
        MEMORY.setBudget(Math.min(bytes, Runtime.getRuntime().maxMemory() / 2));
    }

    /** MULTIBEAM_CACHE, else the place that the operating system sets aside for a user's caches. */
    public static Path defaultFolder() {
        String chosen = System.getenv("MULTIBEAM_CACHE");
        if (chosen != null && !chosen.isBlank()) {
            return Path.of(chosen);
        }
        String system = System.getProperty("os.name", "");
        String base = System.getenv(system.startsWith("Windows") ? "LOCALAPPDATA" : "XDG_CACHE_HOME");
        if (base != null && !base.isBlank()) {
            return Path.of(base, "multibeam");
        }
        String home = Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home", "."));
        return Path.of(home, system.startsWith("Mac") ? "Library/Caches" : ".cache", "multibeam");
    }

    /** Whether a folder of this name holds cache entries, and so no sonar files. */
    public static boolean isCacheFolder(String name) {
        return DiskCache.isOwnFolder(name);
    }

    /** How many bytes it may hold in memory. */
    public long memory() {
        return memory.budget();
    }

    /** How many bytes can be kept at least. */
    public long room() {
        return REPORTED.contains(folder) ? MEMORY.budget() : Math.max(limit, MEMORY.budget());
    }

    /** The value for a key of letters and digits. Of threads that miss together, one loads and the others wait. */
    public <T> T get(String key, Codec<T> codec, Loader<T> loader) throws IOException {
        return once(key + "." + codec.kind(), codec.type(), () -> {
            T value = stored(key, codec);
            if (value == null) {
                value = loader.load();
                store(key, codec, value);
            }
            memory.put(prefix + key + "." + codec.kind(), value, codec.weight(value));
            return value;
        });
    }

    /** As {@link #get}, for values that are quick to derive from others and not worth storing. */
    public <T> T getInMemory(String key, Class<T> type, ToLongFunction<T> weight, Loader<T> loader) throws IOException {
        return once(key + "." + type.getName(), type, () -> {
            T value = loader.load();
            memory.put(prefix + key + "." + type.getName(), value, weight.applyAsLong(value));
            return value;
        });
    }

    /** Looks a value up without making it push others out of memory. */
    public <T> @Nullable T peek(String key, Codec<T> codec) {
        Object value = memory.get(prefix + key + "." + codec.kind());
        return value != null ? codec.type().cast(value) : stored(key, codec);
    }

    /** As {@link #get}, for a value that the caller builds into another which is kept in memory. */
    public <T> T getFromDisk(String key, Codec<T> codec, Loader<T> loader) throws IOException {
        T value = peek(key, codec);
        if (value == null) {
            value = loader.load();
            putOnDisk(key, codec, value);
        }
        return value;
    }

    /** Keeps a value that came out of another's computation. */
    public <T> void put(String key, Codec<T> codec, T value) {
        store(key, codec, value);
        memory.put(prefix + key + "." + codec.kind(), value, codec.weight(value));
    }

    /** Keeps a value that may not be needed soon: in memory only if the folder cannot take it. */
    public <T> void putOnDisk(String key, Codec<T> codec, T value) {
        if (!store(key, codec, value)) {
            memory.put(prefix + key + "." + codec.kind(), value, codec.weight(value));
        }
    }

    private <T> @Nullable T stored(String key, Codec<T> codec) {
        return disk == null ? null : disk.read(key + "." + codec.kind(), codec);
    }

    private <T> boolean store(String key, Codec<T> codec, T value) {
        try {
            return disk != null && disk.write(key + "." + codec.kind(), codec, value);
        } catch (IOException e) {
            // A folder that was deleted meanwhile is made again by the next write, and an interrupt is no fault.
            boolean temporary = (e instanceof NoSuchFileException && isCreatable())
                    || Thread.currentThread().isInterrupted();
            if (!temporary && REPORTED.add(folder)) {
                notices.accept(
                        "the cache folder " + folder + " cannot be written (" + InputException.describe(e)
                                + "), so files are indexed in memory, again in every run; the cache setting or MULTIBEAM_CACHE names another");
            }
            return false;
        }
    }

    private boolean isCreatable() {
        return folder.toFile().mkdirs()
                || (Files.isDirectory(folder) && folder.toFile().getUsableSpace() > 0);
    }

    private <T> T once(String name, Class<T> type, Callable<T> work) throws IOException {
        String key = prefix + name;
        while (true) {
            Object known = memory.get(key);
            if (known != null) {
                return type.cast(known);
            }
            FutureTask<T> own = new FutureTask<>(work);
            FutureTask<?> other = RUNNING.putIfAbsent(key, own);
            try {
                if (other == null) {
                    own.run();
                }
                return type.cast(other == null ? own.get() : other.get());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("interrupted while waiting for " + name);
            } catch (ExecutionException e) {
                // Another thread may have failed for reasons of its own, such as an interrupt: then try it ourselves.
                if (other == null) {
                    throw Failures.rethrow(Objects.requireNonNullElse(e.getCause(), e));
                }
                RUNNING.remove(key, other);
            } finally {
                RUNNING.remove(key, own);
            }
        }
    }

    /** Frees the memory that no other user of the folder needs. The cache still works afterwards. */
    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            memory.release(prefix);
        }
    }
}
