//#macro TRACE(value)
  //#if logging
    //$Log.write(/*$__line__$*/, #value + " = " + value);
  //#endif
//#endmacro
