package io.github.hiv4j.spectrum.internal;

import io.github.hiv4j.input.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The zip that holds a Spectrum file's members, which are picked by extension. */
public final class Archive implements AutoCloseable {
    private static final int MOST_MEGABYTES = 200;

    private final ZipFile zip;
    private final List<? extends ZipEntry> members;

    private Archive(ZipFile zip) {
        this.zip = zip;
        this.members = zip.stream()
                .filter(entry ->
                        !entry.getName().contains("/") && !entry.getName().contains("\\"))
                .toList();
    }

    /** Opens a zip, and refuses one that is too large once unpacked. */
    public static Archive open(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(
                    Files.isDirectory(file)
                            ? "This is a folder. Give the .PJNZ file itself."
                            : "There is no such file. Check the path " + file + ".");
        }
        Archive archive;
        try {
            // Spectrum writes names in the computer's code page, and this charset refuses no byte.
            archive = new Archive(new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1));
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException("This is no Spectrum file, or it is damaged: it does not open as a zip ("
                    + e.getMessage() + "). Give a .PJNZ file as Spectrum saved it.");
        }
        double megabytes =
                archive.zip.stream().mapToDouble(e -> Math.max(0, e.getSize())).sum() / 1e6;
        if (megabytes > MOST_MEGABYTES) {
            archive.close();
            throw new BadInputException("It unpacks to " + (long) Math.ceil(megabytes) + " MB, and the limit is "
                    + MOST_MEGABYTES + " MB. Remove members that are not needed from the zip.");
        }
        return archive;
    }

    /** Whether a member outside any folder has this extension. */
    public boolean has(String extension) {
        return !ending(extension).isEmpty();
    }

    /** The one member with this extension. Of several, that named like the .DP. */
    public Optional<byte[]> read(String extension) {
        List<? extends ZipEntry> found = ending(extension);
        List<? extends ZipEntry> main = ending(".DP");
        if (found.size() > 1 && main.size() == 1) {
            String stem = main.get(0).getName();
            String name = stem.substring(0, stem.length() - 3) + extension;
            List<? extends ZipEntry> alike = found.stream()
                    .filter(e -> e.getName().equalsIgnoreCase(name))
                    .toList();
            found = alike.size() == 1 ? alike : found;
        }
        if (found.size() > 1) {
            throw new BadInputException("It holds " + found.size() + " " + extension + " members, such as '"
                    + found.get(0).getName() + "' and '" + found.get(1).getName()
                    + "'. Keep one projection in a file.");
        }
        return found.stream().findFirst().map(this::unpack);
    }

    private List<? extends ZipEntry> ending(String extension) {
        String end = extension.toLowerCase(Locale.ROOT);
        return members.stream()
                .filter(entry -> entry.getName().toLowerCase(Locale.ROOT).endsWith(end))
                .toList();
    }

    private byte[] unpack(ZipEntry entry) {
        String fault;
        try (InputStream in = zip.getInputStream(entry)) {
            byte[] bytes = new byte[(int) Math.max(0, entry.getSize())];
            int read = in.readNBytes(bytes, 0, bytes.length);
            CRC32 checksum = new CRC32();
            checksum.update(bytes);
            if (in.read() >= 0) {
                fault = "it unpacks to more than the " + bytes.length + " bytes that the zip states";
            } else if (read < bytes.length || checksum.getValue() != entry.getCrc()) {
                fault = "its checksum is wrong";
            } else {
                return bytes;
            }
        } catch (IOException e) {
            fault = String.valueOf(e.getMessage());
        }
        throw new BadInputException(
                "The member '" + entry.getName() + "' is damaged: " + fault + ". Get another copy of the file.");
    }

    @Override
    public void close() {
        try {
            zip.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
