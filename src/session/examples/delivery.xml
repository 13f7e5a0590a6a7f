<?xml version="1.0" encoding="UTF-8"?>
<?xml-model href="delivery.xsd"?>
<?xml-model href="delivery.sch"?>
<!-- Mend a problem, and it leaves the list. -->
<delivery date="2025-02-30" limit="40">
  <crate id="c1" weight="18.5">
    <item count="12">Runner bean</item>
  </crate>
  <crate id="c2" weight="26">
    <item count="a few">Rainbow chard</item>
    <itme count="3">Sunflower</itme>
    <item>Cornflower</item>
  </crate>
</delivery>
