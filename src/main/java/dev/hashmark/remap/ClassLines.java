package dev.hashmark.remap;

import static java.util.Objects.requireNonNullElse;

import dev.hashmark.state.LineMap;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.objectweb.asm.Attribute;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;

/** The line table of one class. */
final class ClassLines {
  private static final int HIGHEST_LINE = 0xFFFF;

  private final ClassNode node = new ClassNode();
  private final ClassReader reader;
  private final List<OriginalLines.Start> present = new ArrayList<>();

  /** For each method, its instructions without labels, frames and line numbers. */
  private final List<List<AbstractInsnNode>> code = new ArrayList<>();

  private final OriginalLines original;

  ClassLines(byte[] bytes) {
    reader = new ClassReader(bytes);
    reader.accept(node, new Attribute[] {new OriginalLines("", List.of(), 0)}, 0);
    for (int method = 0; method < node.methods.size(); method++) {
      List<AbstractInsnNode> instructions = new ArrayList<>();
      InsnList all = node.methods.get(method).instructions;
      for (AbstractInsnNode each : all.toArray()) {
        if (each instanceof LineNumberNode number) {
          present.add(new OriginalLines.Start(method, instructions.size(), number.line));
          all.remove(each);
        } else if (each.getOpcode() >= 0) {
          instructions.add(each);
        }
      }
      code.add(instructions);
    }
    node.attrs = new ArrayList<>(requireNonNullElse(node.attrs, List.of()));
    original =
        node.attrs.stream()
            .filter(OriginalLines.class::isInstance)
            .map(OriginalLines.class::cast)
            .findFirst()
            .orElseGet(
                () ->
                    new OriginalLines(
                        requireNonNullElse(node.sourceFile, ""),
                        present,
                        OriginalLines.hash(present)));
  }

  /** The package as a path, with a final slash unless it is the unnamed one. */
  String folder() {
    return node.name.substring(0, node.name.lastIndexOf('/') + 1);
  }

  /** The name of the file that was compiled, or "" if the class does not say. */
  String compiledFrom() {
    return original.sourceFile;
  }

  /**
   * The class with its lines mapped, unless it has them already or another tool has changed its
   * code.
   */
  Optional<byte[]> mapped(LineMap map) {
    List<OriginalLines.Start> starts = new ArrayList<>();
    Set<String> files = new HashSet<>();
    for (OriginalLines.Start start : original.starts) {
      LineMap.Stretch stretch = map.at(start.line(), original.sourceFile);
      int line = stretch.sourceLine(start.line());
      if (line != LineMap.HIDDEN && line <= HIGHEST_LINE) {
        starts.add(new OriginalLines.Start(start.method(), start.instruction(), line));
        files.add(stretch.file());
      }
    }
    // A class can name only one file.
    String file =
        files.size() == 1 ? files.iterator().next() : map.at(1, original.sourceFile).file();
    if (original.written != OriginalLines.hash(present)
        || (starts.equals(present) && file.equals(node.sourceFile))) {
      return Optional.empty();
    }
    for (OriginalLines.Start start : starts) {
      InsnList all = node.methods.get(start.method()).instructions;
      AbstractInsnNode instruction = code.get(start.method()).get(start.instruction());
      LabelNode label = new LabelNode();
      all.insertBefore(instruction, label);
      all.insertBefore(instruction, new LineNumberNode(start.line(), label));
    }
    node.sourceFile = file;
    node.attrs.remove(original);
    node.attrs.add(
        new OriginalLines(original.sourceFile, original.starts, OriginalLines.hash(starts)));
    // The constant pool is kept as it is, for the sake of attributes that ASM does not know.
    ClassWriter writer = new ClassWriter(reader, 0);
    node.accept(writer);
    return Optional.of(writer.toByteArray());
  }
}
