import "./computing";
import "./inspecting";
import "./changing";
import "./sharing";
import "./verifying";
import "./other-notebooks";
import "./first-minute";
import "./safety";
