package dev.hashmark.remap;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Attribute;
import org.objectweb.asm.ByteVector;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;

/**
 * A class attribute that keeps the compiler's own line table, so that a class can be mapped again.
 * It refers to nothing in the constant pool, and so survives tools that do not know it.
 */
final class OriginalLines extends Attribute {
  /** A line starts at an instruction of a method. Both count from 0. */
  record Start(int method, int instruction, int line) {}

  final String sourceFile;
  final List<Start> starts;

  /**
   * A hash of the table that {@code remap} wrote. If the class has another now, some tool has
   * changed its code since.
   */
  final int written;

  OriginalLines(String sourceFile, List<Start> starts, int written) {
    super("dev.hashmark.OriginalLines1");
    this.sourceFile = sourceFile;
    this.starts = starts;
    this.written = written;
  }

  static int hash(List<Start> starts) {
    int hash = 1;
    for (Start start : starts) {
      hash = ((hash * 31 + start.method()) * 31 + start.instruction()) * 31 + start.line();
    }
    return hash;
  }

  @Override
  protected Attribute read(
      ClassReader reader, int offset, int length, char[] chars, int codeOffset, Label[] labels) {
    int nameLength = reader.readUnsignedShort(offset + 4);
    List<Start> read = new ArrayList<>();
    for (int at = offset + 6 + nameLength; at < offset + length; at += 6) {
      read.add(
          new Start(
              reader.readUnsignedShort(at),
              reader.readUnsignedShort(at + 2),
              reader.readUnsignedShort(at + 4)));
    }
    return new OriginalLines(
        new String(reader.readBytes(offset + 6, nameLength), UTF_8), read, reader.readInt(offset));
  }

  @Override
  protected ByteVector write(
      ClassWriter writer, byte[] code, int codeLength, int maxStack, int maxLocals) {
    byte[] name = sourceFile.getBytes(UTF_8);
    ByteVector bytes =
        new ByteVector().putInt(written).putShort(name.length).putByteArray(name, 0, name.length);
    for (Start start : starts) {
      bytes.putShort(start.method()).putShort(start.instruction()).putShort(start.line());
    }
    return bytes;
  }
}
