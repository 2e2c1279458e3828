package app;

//#macro STACK(text T, text Name)
//$final class Name##Stack {
//$  private T[] items = new T[8];
//$  private int size;
//$
//$  void push(T item) {
//$    if (size == items.length) items = java.util.Arrays.copyOf(items, 2 * size);
//$    items[size++] = item;
//$  }
//$
//$  T peek() { return items[size - 1]; }
//$}
//#endmacro

//$STACK(int, Int);
//$STACK(long, Long);

// Only an editor and plain javac see these.
//#-
final class IntStack {
  native void push(int item);

  native int peek();
}

final class LongStack {
  native void push(long item);

  native long peek();
}
//#+
