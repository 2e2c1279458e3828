<model>
  <type name="Customer"><field name="name" type="String"/></type>
  <type name="Order"><field name="customer" type="Customer"/><field name="items" type="int"/></type>
</model>
