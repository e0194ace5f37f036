mountReport(byId("report"), JSON.parse(byId("plan").textContent ?? "") as PlanData);
document.body.dataset.ready = "true";
