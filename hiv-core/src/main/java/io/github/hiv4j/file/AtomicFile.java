package io.github.hiv4j.file;

import io.github.hiv4j.input.BadInputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;

/** Writes a file so that it holds either its old content or all of the new, whenever the process dies. */
public final class AtomicFile {
    /** The end of a file's name while it is written, as in {@code fit.csv.0.partial}. Only a kill leaves one behind. */
    public static final String PARTIAL = ".partial";

    private static final Pattern FULL_DISK = Pattern.compile("(?i)no space left|not enough space|quota exceeded");
    private static final int RENAME_ATTEMPTS = 8;
    private static final long FIRST_PAUSE_NANOSECONDS = 10_000_000;

    /** What goes into a file. */
    @FunctionalInterface
    public interface Content {
        /** Writes all of it, flushes any buffer of its own, and leaves the stream open. */
        void writeTo(OutputStream out) throws IOException;
    }

    interface Rename {
        void run() throws IOException;
    }

    private AtomicFile() {}

    /**
     * Writes a file, and any folders above it. A file that is replaced keeps its permissions, and a link is followed.
     *
     * @throws UncheckedIOException if it cannot be written; the old file is then as it was
     */
    public static void write(Path file, Content content) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(file + " is a folder. Give the name of a file.");
        }
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                // A pipe or a device is written to, never replaced.
                try (OutputStream out = Files.newOutputStream(file)) {
                    content.writeTo(out);
                }
            } else {
                replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), content);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException("Cannot write " + file + ": " + explain(failure), failure);
        }
    }

    private static String explain(IOException failure) {
        String reason = failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
        if (reason != null && FULL_DISK.matcher(reason).find()) {
            return "the disk is full (" + reason + "). Free some space, or write to another disk.";
        }
        return failure instanceof AccessDeniedException
                ? "access is denied. Close any program that has it open, and check its folder's permissions."
                : failure.toString();
    }

    private static void replace(Path file, Content content) throws IOException {
        Path folder = Objects.requireNonNull(file.getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Path partial = newPartial(file);
        try {
            try (FileChannel channel = FileChannel.open(partial, StandardOpenOption.WRITE)) {
                copyPermissions(file, partial);
                OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel));
                content.writeTo(out);
                out.flush();
                channel.force(true);
            }
            retry(() -> Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE));
        } catch (IOException | RuntimeException | Error failure) {
            // Only after a failure: once it is renamed, the name may be another writer's.
            try {
                Files.deleteIfExists(partial);
            } catch (IOException alsoFailed) {
                failure.addSuppressed(alsoFailed);
            }
            throw failure;
        }
    }

    /** Unlike a temporary file, it gets the permissions of any other new file. */
    private static Path newPartial(Path file) throws IOException {
        for (int number = 0; ; number++) {
            try {
                return Files.createFile(file.resolveSibling(file.getFileName() + "." + number + PARTIAL));
            } catch (FileAlreadyExistsException anotherWriters) {
                // The next number may be free.
            }
        }
    }

    private static void copyPermissions(Path from, Path to) throws IOException {
        PosixFileAttributeView posix = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        AclFileAttributeView acl = Files.getFileAttributeView(to, AclFileAttributeView.class);
        try {
            if (posix != null) {
                PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
                posix.setPermissions(old.permissions());
                posix.setGroup(old.group());
                posix.setOwner(old.owner());
            } else if (acl != null) {
                acl.setAcl(Files.getFileAttributeView(from, AclFileAttributeView.class)
                        .getAcl());
            }
        } catch (FileSystemException nothingToKeep) {
            // The file is new, the disk has no permissions, or only an administrator may give a file away.
        }
    }

    /** Windows refuses a rename while a virus scanner has the file open, so this tries for about a second. */
    static void retry(Rename rename) throws IOException {
        for (int attempt = 1; ; attempt++) {
            try {
                rename.run();
                return;
            } catch (FileSystemException refused) {
                if (attempt == RENAME_ATTEMPTS) {
                    throw refused;
                }
                LockSupport.parkNanos(FIRST_PAUSE_NANOSECONDS << (attempt - 1));
            }
        }
    }
}
