package dev.hashmark.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * What it takes to undo a rewrite of source files: their old bytes, and a plan that lists them. The
 * rewrite counts as done once the plan is deleted. docs/formats.md describes the files.
 */
record RewriteJournal(Path folder) {
  private static final int VERSION = 1;

  /**
   * The change of one file.
   *
   * @param file its real path
   * @param existed false for a file that the rewrite creates
   * @param newHash the hash of its new bytes
   */
  record Step(Path file, boolean existed, long newHash) {}

  /** The journal's place below a source folder. */
  static RewriteJournal in(Path sourceFolder) {
    return new RewriteJournal(sourceFolder.resolve(SafeFiles.OWN).resolve("rewrite"));
  }

  boolean exists() {
    return Files.exists(folder, NOFOLLOW_LINKS);
  }

  /**
   * The source folder whose journal has the plan, which is another one if the rewrite spanned
   * several.
   */
  Path owner() throws IOException {
    Path own = RealPaths.parent(RealPaths.parent(folder));
    return Files.exists(folder.resolve("see"))
        ? own.resolve(Files.readString(folder.resolve("see"))).normalize()
        : own;
  }

  void pointTo(Path owner) throws IOException {
    SafeFiles.replace(
        folder.resolve("see"),
        RealPaths.between(RealPaths.parent(RealPaths.parent(folder)), owner).getBytes(UTF_8));
  }

  void saveOld(int index, byte[] bytes) throws IOException {
    writeToDisk(folder.resolve(index + ".old"), bytes);
  }

  void savePlan(List<Step> steps) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeInt(VERSION);
    out.writeInt(steps.size());
    for (Step step : steps) {
      out.writeUTF(RealPaths.between(folder, step.file()));
      out.writeBoolean(step.existed());
      out.writeLong(step.newHash());
    }
    writeToDisk(folder.resolve("draft"), bytes.toByteArray());
    SafeFiles.move(folder.resolve("draft"), plan());
  }

  /** Gives a source new bytes, and keeps its owner, its permissions and its hard links. */
  void write(int index, Path file, byte[] bytes) throws IOException {
    Path draft = folder.resolve("draft");
    if (!Files.exists(file)) {
      SafeFiles.createFolder(RealPaths.parent(file));
      SafeFiles.delete(draft);
    } else if (mustBeOverwritten(file)) {
      // After a kill the file may hold anything, and this note tells that from a user's edit.
      writeToDisk(overwriting(index), new byte[0]);
      writeToDisk(file, bytes);
      Files.delete(overwriting(index));
      return;
    } else {
      Files.copy(
          file, draft, StandardCopyOption.COPY_ATTRIBUTES, StandardCopyOption.REPLACE_EXISTING);
      SafeFiles.copyPermissions(file, draft);
    }
    writeToDisk(draft, bytes);
    SafeFiles.move(draft, file);
  }

  /** Deletes a source by moving it here, so that it can come back as it was. */
  void remove(int index, Path file) throws IOException {
    Files.move(file, removed(index));
  }

  private Path removed(int index) {
    return folder.resolve(index + ".removed");
  }

  /**
   * A rename would part a file from its hard links, cannot cross to another disk, and would give it
   * the owner and the group of a new file.
   */
  private boolean mustBeOverwritten(Path file) throws IOException {
    if (!Stamp.isUnix(file)) {
      // Java cannot count a file's links here.
      return true;
    }
    Map<String, Object> ofNewFile = new HashMap<>(Files.readAttributes(folder, "unix:dev,uid,gid"));
    ofNewFile.put("nlink", 1);
    return !Files.readAttributes(file, "unix:dev,uid,gid,nlink").equals(ofNewFile);
  }

  /**
   * Puts back the old bytes of each file that has the new ones, and deletes the journal.
   *
   * @param edited is told of each file that someone has changed since, and that is left as it is
   * @return whether there was a plan, so that files may have been changed
   */
  boolean undo(Consumer<Path> edited) throws IOException {
    boolean planned = hasPlan();
    List<Step> steps = planned ? readPlan() : List.of();
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      boolean there = Files.exists(step.file());
      boolean ours =
          there && (Files.exists(overwriting(i)) || ContentHash.of(step.file()) == step.newHash());
      if (!there && Files.exists(removed(i), NOFOLLOW_LINKS)) {
        Files.move(removed(i), step.file());
      } else if (ours && step.existed()) {
        write(i, step.file(), Files.readAllBytes(folder.resolve(i + ".old")));
      } else if (ours) {
        SafeFiles.delete(step.file());
      } else if (there
          && (!step.existed() || Files.mismatch(step.file(), folder.resolve(i + ".old")) >= 0)) {
        edited.accept(step.file());
      }
    }
    delete();
    return planned;
  }

  /** The plan goes first, so that a kill leaves none without its old bytes. */
  void delete() throws IOException {
    if (Files.isDirectory(folder, NOFOLLOW_LINKS)) {
      SafeFiles.delete(plan());
    }
    SafeFiles.delete(folder);
  }

  private List<Step> readPlan() throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(Files.readAllBytes(plan())));
    if (in.readInt() != VERSION) {
      throw new IOException("a later release of Hashmark wrote it");
    }
    List<Step> steps = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      steps.add(
          new Step(folder.resolve(in.readUTF()).normalize(), in.readBoolean(), in.readLong()));
    }
    return steps;
  }

  boolean hasPlan() {
    return Files.exists(plan());
  }

  private Path plan() {
    return folder.resolve("plan");
  }

  private Path overwriting(int index) {
    return folder.resolve(index + ".overwriting");
  }

  /** Returns only when the bytes would outlast a power cut. */
  private static void writeToDisk(Path file, byte[] bytes) throws IOException {
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
        channel.write(rest);
      }
      channel.truncate(bytes.length);
      channel.force(true);
    }
  }
}
