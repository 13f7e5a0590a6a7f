<?xml version="1.0" encoding="UTF-8"?>
<!-- Edit this, or drop in a file of your own. Nothing is uploaded. -->
<orders shop="Hedgerow Seeds" currency="EUR">
  <order id="A-101" status="shipped" date="2025-03-04">
    <customer country="PT">Quinta das Amoras</customer>
    <line quantity="12" price="2.40">Runner bean</line>
    <line quantity="3" price="3.10">Rainbow chard</line>
    <line quantity="1" price="24.00">Copper trowel</line>
  </order>
  <order id="A-102" status="open" date="2025-03-06">
    <customer country="SE">Ängsö Allotments</customer>
    <line quantity="40" price="1.85">Cornflower</line>
    <note>Hold until the frost is over.</note>
  </order>
  <order id="A-103" status="shipped" date="2025-03-09">
    <customer country="IE">Harbour School Garden</customer>
    <line quantity="6" price="2.95">Sunflower</line>
    <line quantity="2" price="14.50">Seed tray, set of five</line>
  </order>
  <order id="A-104" status="cancelled" date="2025-03-11">
    <customer country="FR">Café du Potager</customer>
    <line quantity="10" price="2.20">Sweet basil</line>
  </order>
</orders>
