package app;

class Limits {
  static final int SEATS = /*$seats$*/;
}
