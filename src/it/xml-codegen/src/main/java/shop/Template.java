//#noautoflush
//#local types=xml_list(xml_root(xml_open("model.xml")), "type")
//#local t=0
//#while t < xml_size(types)
//#local type=xml_get(types, t)
//#local fields=xml_list(type, "field")
package shop;

//$public record /*$xml_attr(type, "name")$*/(
  //#local f=0
  //#while f < xml_size(fields)
  //#local field=xml_get(fields, f)
  //$/*$xml_attr(field, "type")$*/ /*$xml_attr(field, "name")$*/
  //#local f=f+1
  //#if f < xml_size(fields)
  //$,
  //#endif
  //#end
//$) {}
//#outname xml_attr(type, "name") + ".java"
//#flush
//#local t=t+1
//#end
