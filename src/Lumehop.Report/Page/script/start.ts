interface View {
  show(choice: Choice): void;
}

function start(): void {
  const plan = JSON.parse(byId("plan").textContent ?? "") as PlanData;
  const choose: Choose = (choice) => views.forEach((view) => view.show(choice));
  const views: View[] = [NetworkMap, Spectrum, Detail, ConnectionTable].map((kind) => new kind(plan, choose));
  byId("margins").append(marginHistogram(plan));
  document.addEventListener("keydown", (event) => event.key === "Escape" && choose(null));
  choose(null);
  document.body.dataset.ready = "true";
}

// By then every script file has been read, whatever their order.
document.addEventListener("DOMContentLoaded", start);
