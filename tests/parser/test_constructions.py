"""Invented sentences, and all the facts that they state. "!" marks a negated fact."""

import pytest

from patentkb.corpora import read_text
from patentkb.parser import load_grammar, parse_document

SENSES = {
    "The cover comprises brass.": "made_of(cover, brass)",
    "The cover comprises a latch.": "has_part(cover, latch)",
    "The cooler comprises a pump and water.": "has_part(cooler, pump); has_part(cooler, water)",
    "The slurry contains silica.": "has_part(slurry, silica)",
    "The tank contains water.": "has_part(tank, water)",
    "The emulsion comprises an effective amount of urea.": "has_part(emulsion, urea)",
    "The rib forms part of the hull.": "has_part(hull, rib)",
    "The post has a height and a collar.": "has_attribute(post, height); has_part(post, collar)",
    "The post is formed of nylon.": "made_of(post, nylon)",
    "The post is formed with a collar.": "has_part(post, collar)",
    "A notch is formed in the post.": "located(notch, post)",
    "The post is provided on the deck.": "located(post, deck)",
    "The deck is provided with a post.": "has_part(deck, post)",
    "The battery provides a current.": "acts_on(battery, current)",
    "A sheet of glass bends.": "made_of(sheet, glass)",
    "The corner of the sheet bends.": "has_part(sheet, corner)",
    "The weight of the sheet falls.": "has_attribute(sheet, weight)",
    "The removal of the sheet follows.": "",
    "The sheet is glass.": "made_of(sheet, glass)",
    "The holder is a clip.": "is_a(holder, clip)",
    "The foil serves as a cathode.": "is_a(foil, cathode)",
    "Suitable solvents include water and acetone.": "is_a(water, suitable solvents); is_a(acetone, suitable solvents)",
    "Examples of the filler are talc and mica.": "is_a(talc, filler); is_a(mica, filler)",
    "A strut couples the wing to the hull.": "acts_on(strut, wing); connected_to(wing, hull)",
    "The pinion engages the rack.": "connected_to(pinion, rack)",
    "The jar is filled with oil.": "located(oil, jar)",
    "The duct is in fluid communication with the plenum.": "connected_to(duct, plenum)",
    "The rail is parallel to the sill.": "located(rail, sill)",
    "The welding of the tab to the can is quick.": "connected_to(tab, can)",
}
NO_FACTS = {
    "The arm swings with respect to the post in response to a signal.": "",
    "FIG. 4 is a view of an embodiment of the invention.": "",
    "The present invention provides a ladder.": "",
    "The wafer is cleaned using a brush.": "",
    "It is an object of the invention to cool a motor.": "",
    "The gear is small.": "",
    "The lever allows the cam to lift the rod.": "acts_on(cam, rod)",
    "The router sends a packet to the server.": "acts_on(router, packet)",
}
GROUPS = {
    "The rail supports 12 hold the rail 14.": "acts_on(rail supports, rail)",
    "The ash contained 40 ppm of zinc.": "has_part(ash, zinc)",
    "If the seal 4 tears, oil leaves through a vent and does not wet the belt.": "!acts_on(oil, belt)",
    "The plate has a threaded through hole.": "has_part(plate, threaded through hole)",
    "The spring pushes the pin back into place.": "acts_on(spring, pin)",
    "The rail supports the cart.": "acts_on(rail, cart)",
    "A light guiding plate covers the lamp.": "located(light guiding plate, lamp)",
    "A paste containing silver covers the pad.": "has_part(paste, silver); located(paste, pad)",
    "A boron doped region lies under the gate.": "located(boron doped region, gate)",
    "A snarp 4 brindles the quog.": "acts_on(snarp, quog)",
    "Each of a pair of jaws has a tooth.": "has_part(jaws, tooth)",
}
ATTACHMENT = {
    "A hub keyed to the axle carries a disk.": "connected_to(hub, axle); acts_on(hub, disk)",
    "The hub, which is keyed to the axle, carries a disk.": "connected_to(hub, axle); acts_on(hub, disk)",
    "The wall has a port through which a hose passes.": "has_part(wall, port); located(hose, port)",
    "The wall has a niche in which a lamp is placed.": "has_part(wall, niche); located(lamp, niche)",
    "The fan has a hub, said hub being fixed to a shaft.": "has_part(fan, hub); connected_to(hub, shaft)",
    "The fan has a hub, wherein the hub is made of zinc.": "has_part(fan, hub); made_of(hub, zinc)",
    "The cam turns, whereby the rod opens the valve.": "acts_on(rod, valve)",
    "The drive, a stepper motor, turns the drum.": "is_a(drive, stepper motor); acts_on(drive, drum)",
    "A spring (not shown) urges the latch.": "acts_on(spring, latch)",
    "Mounted on the mast is a radar.": "connected_to(radar, mast)",
    "On the deck there is provided a winch.": "located(winch, deck)",
    "A baffle is fixed to the tank to calm the fuel.": "connected_to(baffle, tank); acts_on(baffle, fuel)",
    "The kit has a tool for bending the wire.": "has_part(kit, tool); acts_on(tool, wire)",
    "The chip is adapted to store a key.": "acts_on(chip, key)",
    "To close the gate, the motor pulls the chain.": "acts_on(motor, gate); acts_on(motor, chain)",
    "The cam lifts the rod, thereby opening the valve.": "acts_on(cam, rod); acts_on(cam, valve)",
    "The rod has at its tip a hook.": "has_part(rod, hook); has_part(rod, tip); located(hook, tip)",
    "A strut extends from the root of the wing to the hull.": (
        "located(strut, root); has_part(wing, root); located(strut, hull)"
    ),
    "The rig has a tool to bore the rock.": "has_part(rig, tool); acts_on(tool, rock)",
    "The rig has a drive that is a turbine.": "has_part(rig, drive); is_a(drive, turbine)",
    "The belt is driven by a pulley.": "acts_on(pulley, belt)",
    "The box has a lid, the rim of which is bent.": "has_part(box, lid); has_part(lid, rim)",
}
COORDINATION = {
    "Upper and lower jaws are hinged to a post.": "connected_to(upper jaws, post); connected_to(lower jaws, post)",
    "The cell has anode and cathode tabs.": "has_part(cell, anode tabs); has_part(cell, cathode tabs)",
    "The cell has a thin and flexible tab.": "has_part(cell, thin and flexible tab)",
    "The gateway encrypts and forwards the frame.": "acts_on(gateway, frame)",
    "The tab is welded to the can and has a slit.": "connected_to(tab, can); has_part(tab, slit)",
    "The cam lifts the rod and the rod turns the dial.": "acts_on(cam, rod); acts_on(rod, dial)",
    "A red wire and a blue wire are fixed to a plug and a jack, respectively.": (
        "connected_to(red wire, plug); connected_to(blue wire, jack)"
    ),
    "A gap lies between the first and the second pole.": "located(gap, first pole); located(gap, second pole)",
    "The box comprises, in order to keep dust out, a lid.": "has_part(box, lid); acts_on(box, dust)",
    "A shim lies between the cap and the block.": "located(shim, cap); located(shim, block)",
    "The cart has two axles each having a wheel.": "has_part(cart, axles); has_part(axles, wheel)",
    "The width and the depth of the slot vary.": "has_attribute(slot, width); has_attribute(slot, depth)",
    "The wire is fixed to the post and to the wall.": "connected_to(wire, post); connected_to(wire, wall)",
    "The cap and the tube are bonded together.": "connected_to(cap, tube)",
    "The cap and the tube are bonded to each other.": "connected_to(cap, tube)",
    "The salt is selected from the group consisting of nitrate, sulfate and chloride.": (
        "is_a(nitrate, salt); is_a(sulfate, salt); is_a(chloride, salt)"
    ),
}
REFERENCE = {
    "The mast is hollow. It carries a cable.": "acts_on(mast, cable)",
    "The relay receives a packet and stores it.": "acts_on(relay, packet)",
    "A binder is added. Examples thereof include starch.": "is_a(starch, binder)",
    "The masts' feet are wide.": "has_part(masts, feet)",
    "The mast bends at its foot.": "has_part(mast, foot)",
    "The mast has a cleat bolted thereto.": "has_part(mast, cleat); connected_to(cleat, mast)",
    "The tube is flared at an end thereof.": "has_part(tube, end)",
    "The speed of the belt exceeds that of the drum.": "has_attribute(belt, speed); has_attribute(drum, speed)",
}
NEGATION = {
    "The lid is not glued to the box.": "!connected_to(lid, box)",
    "The lid has no hinge.": "!has_part(lid, hinge)",
    "The guard prevents the blade from touching the table.": "!located(blade, table)",
    "The saw cuts the board without heating the blade.": "acts_on(saw, board); !acts_on(saw, blade)",
}
CLAIMS = {
    "A stool comprising: a seat having a rim and a pad; a leg fixed to the seat; and a foot.": (
        "has_part(stool, seat); has_part(seat, rim); has_part(seat, pad); has_part(stool, leg); "
        "connected_to(leg, seat); has_part(stool, foot)"
    ),
    "A stool for a bar comprising a seat, a leg fixed to the seat, and a foot.": (
        "has_part(stool, seat); has_part(stool, leg); connected_to(leg, seat); has_part(stool, foot)"
    ),
    "A stool comprising\na) a seat,\nb) a leg, and\nc) a foot.": (
        "has_part(stool, seat); has_part(stool, leg); has_part(stool, foot)"
    ),
    "A method comprising: spreading a paste on a foil; after a pause, drying the paste; and cutting the foil.": (
        "acts_on(method, paste); located(paste, foil); acts_on(method, foil)"
    ),
    "In a printer, a method comprising the steps of reading a file, and printing a page.": (
        "acts_on(method, file); acts_on(method, page)"
    ),
}


@pytest.fixture(scope="module")
def stated():
    grammar = load_grammar()

    def facts(text):
        found = parse_document(read_text(text), grammar).facts
        return {f"{'!' * f.negated}{f.relation}({f.subject_name}, {f.object_name})" for f in found}

    return facts


@pytest.mark.parametrize(
    ("sentence", "expected"), (SENSES | NO_FACTS | GROUPS | ATTACHMENT | COORDINATION | REFERENCE | NEGATION).items()
)
def test_sentence(stated, sentence, expected):
    assert stated(sentence) == set(filter(None, expected.split("; ")))


@pytest.mark.parametrize(("claim", "expected"), CLAIMS.items())
def test_claim(stated, claim, expected):
    assert stated(f"What is claimed is:\n\n1. {claim}") == set(expected.split("; "))
