/** The window's entry. The sandbox says whether it is the panel, or a hidden window that only lends its speed. */
import "@create-figma-plugin/ui/css/base.css";
import "./styles/theme.css";
import "./styles/panel.css";
import "./styles/preview.css";
import "./styles/controls.css";
import { render } from "preact";
import { Panel } from "./panel";
import { listen, send } from "./sandbox";
import { JobRunner } from "./work/job-runner";

const runner = new JobRunner();

listen((message) => {
  if (message.type === "run-job") runner.run(message.job, (event) => event.type !== "offers" && send(event));
  if (message.type !== "open-panel") return;
  render(<Panel runner={runner} remembered={message.settings} chosenForSize={message.chosenForSize} />, document.body);
});
send({ type: "ready" });
