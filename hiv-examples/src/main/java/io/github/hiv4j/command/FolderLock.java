package io.github.hiv4j.command;

import io.github.hiv4j.input.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Consumer;

/**
 * Keeps other processes out of an output folder. The operating system holds the lock, so it ends with the process. It
 * has a file of its own because POSIX drops a lock when its process closes any handle on the file.
 */
final class FolderLock {
    private static final String FILE = ".hiv4j.lock";

    private FolderLock() {}

    /** Makes the folder if need be, and does the work unless another process is working there. */
    static void during(Path folder, Consumer<String> warn, Runnable work) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new BadInputException(folder + " is a file. Give --out a folder.");
        }
        try (FileChannel channel = open(folder)) {
            if (!lock(channel, folder, warn) || channel.size() > 0) {
                throw new BadInputException("Another hiv is writing in " + folder
                        + ". Wait for it to end, stop it, or give --out another folder.");
            }
            try {
                work.run();
            } finally {
                Files.deleteIfExists(folder.resolve(FILE));
                // A process that opened the file just before it went must not take it for the lock.
                channel.write(ByteBuffer.allocate(1));
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot use " + folder.resolve(FILE) + ": " + e, e);
        }
    }

    private static FileChannel open(Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            return FileChannel.open(folder.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new BadInputException("Cannot write in " + folder + " (" + e + "). Give --out another folder.");
        }
    }

    private static boolean lock(FileChannel channel, Path folder, Consumer<String> warn) {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException held) {
            return false;
        } catch (IOException unsupported) {
            // Some clusters' file systems have no locks.
            warn.accept(
                    folder + " cannot be locked (" + unsupported.getMessage() + "). Run no other hiv there meanwhile.");
            return true;
        }
    }
}
